using System.Globalization;
using System.Xml.Linq;
using MtPrep.Documents.Docx.Package;

namespace MtPrep.Documents.Docx.Formatting;

/// <summary>How a run looks. Two are equal if they differ only in what no reader sees, such as proofing marks.</summary>
/// <param name="run">A run of Word or of DrawingML.</param>
/// <param name="insertion">The tracked insertion or move that holds it.</param>
internal sealed class RunFormat(XElement run, XElement? insertion) : IEquatable<RunFormat>
{
    /// <summary>In twentieths of a point. Converters from PDF nudge every few letters by less.</summary>
    private const int LeastVisibleSpacing = 20;

    /// <summary>Bounds how deep formats nest.</summary>
    private const int MostMarksToNest = 32;

    private readonly XElement? _properties = run.Child("rPr");

    public XElement? Insertion => insertion;

    /// <summary>Roughly how many bytes it adds to each run.</summary>
    public long Size =>
        SizeOf(run) + (insertion is null ? 0 : SizeOf(insertion)) + (_properties?.DescendantNodesAndSelf().Sum(SizeOf) ?? 0);

    public IEnumerable<string> PropertyNames => Marks.Select(mark => mark.Split('(', '=')[0]);

    private string[] Marks => field ??= [.. VisibleMarks().Order(StringComparer.Ordinal)];

    public static RunFormat PlainIn(XElement paragraph) => new(new XElement(paragraph.Name.Namespace + "r"), insertion: null);

    /// <summary>As bold italic includes italic.</summary>
    public bool Includes(RunFormat other) =>
        Equals(other) || (Marks.Length <= MostMarksToNest && other.Marks.All(Marks.Contains));

    public XElement NewRun() => new(run.Name, run.Attributes(), _properties);

    public bool Equals(RunFormat? other) => other is not null && Marks.AsSpan().SequenceEqual(other.Marks);

    public override bool Equals(object? obj) => Equals(obj as RunFormat);

    public override int GetHashCode() => Marks.Aggregate(0, HashCode.Combine);

    private static long SizeOf(XNode node) =>
        node is XElement element
            ? element.Name.LocalName.Length + element.Attributes().Sum(SizeOf) + "<w:/>".Length
            : node.ToString().Length;

    private static int SizeOf(XAttribute attribute) => attribute.Name.LocalName.Length + attribute.Value.Length + " w:=''".Length;

    private static IEnumerable<string> SettingsOf(XElement element) =>
        from attribute in element.Attributes()
        let name = attribute.Name.LocalName
        where !attribute.IsNamespaceDeclaration
        where name is not ("hint" or "lang" or "altLang" or "noProof" or "dirty" or "err" or "smtClean" or "smtId")
        where !(name == "id" && element.IsWord())
        select $"{name}={attribute.Value}";

    private static string Describe(XElement element) =>
        $"{element.Name.LocalName}({string.Join(' ', SettingsOf(element).Concat(element.Elements().Select(Describe)))})";

    private IEnumerable<string> VisibleMarks()
    {
        IEnumerable<string> tracking = insertion is null ? [] : [Describe(insertion.EmptyCopy())];
        if (_properties is null)
        {
            return tracking;
        }

        bool isComplexScript = (_properties.Child("rtl") ?? _properties.Child("cs"))?.IsOn() == true;
        bool IsVisible(XElement property) =>
            property.Name.LocalName switch
            {
                "lang" or "noProof" or "kern" => false,
                "bCs" or "iCs" or "szCs" => isComplexScript,
                "rtl" or "cs" => property.IsOn(),
                "rFonts" => SettingsOf(property).Any(),
                "spacing" => !int.TryParse(property.Setting(), CultureInfo.InvariantCulture, out int spacing)
                    || spacing is >= LeastVisibleSpacing or <= -LeastVisibleSpacing,
                _ => true,
            };

        return [.. tracking, .. SettingsOf(_properties), .. _properties.Elements().Where(IsVisible).Select(Describe)];
    }
}
