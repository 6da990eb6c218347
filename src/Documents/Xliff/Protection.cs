using System.Xml.Linq;
using MtPrep.Documents.Files;

namespace MtPrep.Documents.Xliff;

/// <summary>
/// Which text of a unit is not to be translated. The innermost <c>translate</c> decides: that of a file, a group, the unit, an
/// <c>mrk</c>, or an <c>sm</c>, which holds until its <c>em</c> in the same segment or a later one.
/// </summary>
internal sealed class Protection
{
    private readonly HashSet<XText> _covered = [];
    private readonly List<(XElement Start, bool Protects)> _open = [];
    private readonly XliffFile _file;

    public Protection(XElement unit, XliffFile file)
    {
        _file = file;
        bool isLocked = unit.AncestorsAndSelf().Select(SetBy).FirstOrDefault(protects => protects is not null) ?? false;
        _open.Add((unit, isLocked));
        foreach (XElement source in (file.IsVersion2 ? unit.Elements() : [unit]).Elements().Where(IsSource))
        {
            Visit(source);
        }
    }

    /// <summary>Whether an element protects its content. Null if it does not say.</summary>
    public static bool? SetBy(XElement element) =>
        element.Attribute("mtype")?.Value is "protected" or "x-sdl-deleted"
        || element.Attribute("restype")?.Value == "x-gettext-domain-header"
            ? true
            : element.Attribute("translate")?.Value is { } translate ? translate == "no" : null;

    public bool Covers(XText text) => _covered.Contains(text);

    /// <summary>In a unit that is locked, a source gets a target only if a mark unlocks some of its words.</summary>
    public bool Skips(XElement source) =>
        _open[0].Protects && source.DescendantNodes().OfType<XText>().All(text => Covers(text) || text.Value.IsWhiteSpace());

    private static bool IsSource(XElement element) => element.Name.LocalName is "source" or "seg-source";

    private void Visit(XNode node)
    {
        if (node is XText text && _open[^1].Protects)
        {
            _covered.Add(text);
        }
        else if (node is XElement element)
        {
            Open(element);
            foreach (XNode child in element.Nodes())
            {
                Visit(child);
            }

            string? closed = element.Name.LocalName == "em" ? element.Attribute("startRef")?.Value : null;
            _open.RemoveAll(open => open.Start.Name.LocalName == "sm"
                ? closed is not null && open.Start.Attribute("id")?.Value == closed
                : open.Start == element);
        }
    }

    private void Open(XElement element)
    {
        if (SetBy(element) is bool protects)
        {
            _open.Add(_open.Count < DocumentLimits.DeepestNesting
                ? (element, protects)
                : throw DocumentLimits.TooDeep(_file.LocationOf(element)));
        }
    }
}
