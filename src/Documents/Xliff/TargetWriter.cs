using System.Text.RegularExpressions;
using System.Xml.Linq;
using MtPrep.Documents.Files;

namespace MtPrep.Documents.Xliff;

/// <summary>Gathers the edits that fill targets, and that say that a machine has filled them.</summary>
internal sealed partial class TargetWriter(XliffFile file, XmlSpelling spelling)
{
    private static readonly (string, string)[] TargetState =
        [("state", "needs-review-translation"), ("state-qualifier", "mt-suggestion")];

    /// <summary>In XLIFF 2, the state after <c>translated</c> is <c>reviewed</c>.</summary>
    private static readonly (string, string)[] SegmentState = [("state", "translated"), ("subState", "mtprep:needs-review")];

    /// <summary>By their start, since several segments may set the state of one target.</summary>
    private readonly Dictionary<int, Edit> _edits = [];

    public IEnumerable<Edit> Edits => _edits.Values;

    public void SetAttributes(XElement element, params IEnumerable<(string, string)> attributes)
    {
        ElementRange range = XliffFile.RangeOf(element);
        if (!_edits.ContainsKey(range.Start))
        {
            Add(new Edit(range.Start, range.ContentStart, spelling.With(file.StartTagOf(element), attributes)));
        }
    }

    /// <param name="empty">The place.</param>
    /// <param name="content">As it is to be written.</param>
    /// <param name="language">The file's new target language, if it gets one.</param>
    public void Fill(EmptyTarget empty, string content, string? language)
    {
        XElement? target = empty.Target?.AncestorsAndSelf().First(element => element.Parent == empty.Owner);
        List<(string, string)> attributes = file.IsVersion2 ? [] : [.. TargetState];
        if (language is not null && target?.Attribute(XNamespace.Xml + "lang") is not null)
        {
            attributes.Add(("xml:lang", language));
        }

        if (target != empty.Target)
        {
            // The place is the mark of one segment, and the state is the whole target's.
            SetAttributes(target!, attributes);
            attributes = [];
        }

        Add(Written(empty, content, [.. Inherited(empty), .. attributes]));
        if (file.IsVersion2)
        {
            SetAttributes(empty.Owner, SegmentState);
        }
        else if (empty.Owner.Attribute("approved")?.Value == "yes")
        {
            SetAttributes(empty.Owner, ("approved", "no"));
        }
    }

    /// <summary>The source's codes may need its namespaces, and its white space is treated alike in the target.</summary>
    private static IEnumerable<(string, string)> Inherited(EmptyTarget empty) =>
        from attribute in empty.Source.AncestorsAndSelf().TakeWhile(element => element != empty.Owner).Reverse().Attributes()
        let isSpace = attribute.Name == XNamespace.Xml + "space" && attribute.Parent == empty.Source
        where isSpace || attribute.IsNamespaceDeclaration
        let prefix = isSpace ? "xml:" : attribute.Name.Namespace == XNamespace.None ? "" : "xmlns:"
        select (prefix + attribute.Name.LocalName, attribute.Value);

    [GeneratedRegex(@"(?<=^<)[^\s/>]+")]
    private static partial Regex Name();

    [GeneratedRegex(@"(?:\r\n|\r|\n)[ \t]{0,200}\G", RegexOptions.RightToLeft)]
    private static partial Regex IndentBefore();

    private void Add(Edit edit) => _edits[edit.Start] = edit;

    /// <summary>A new target is laid out as its source is.</summary>
    private Edit Written(EmptyTarget empty, string content, (string, string)[] attributes)
    {
        string Element(string tag) =>
            $"{spelling.With(tag, attributes)[..^1].TrimEnd('/').TrimEnd()}>{content}</{Name().Match(tag)}>";

        ElementRange range = XliffFile.RangeOf(empty.Target ?? empty.Source);
        if (empty.Target is not null)
        {
            return new Edit(range.Start, range.End, Element(file.StartTagOf(empty.Target)));
        }

        string prefix = Name().Match(file.StartTagOf(empty.Source)).Value[..^empty.Source.Name.LocalName.Length];
        return new Edit(range.End, range.End, IndentBefore().Match(file.Text.Text, range.Start) + Element($"<{prefix}target>"));
    }
}
