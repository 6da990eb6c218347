using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using MtPrep.Core.Errors;
using MtPrep.Documents.Files;
using MtPrep.Documents.Layout;

namespace MtPrep.Documents.Xliff;

/// <summary>Where an element and its content lie in a text. In <c>&lt;x/&gt;</c>, the content is at the end.</summary>
internal sealed record ElementRange(int Start, int ContentStart, int ContentEnd, int End)
{
    public bool HasEndTag => ContentEnd < End;
}

/// <summary>XLIFF 1.2 or 2 as a tree, with the range of each element in its text. Any DTD is skipped.</summary>
internal sealed partial class XliffFile
{
    private const int MostReasonLength = 200;

    private static readonly XmlReaderSettings Settings = new() { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null };

    public XliffFile(DocumentFile file)
    {
        Text = new DocumentText(file);
        DocumentLimits.RequireFew(file, Node().Count(Text.Text), "elements");
        try
        {
            List<ElementRange> ranges = FindRanges();
            using XmlReader reader = OpenReader();
            Root = XDocument.Load(reader, LoadOptions.PreserveWhitespace).Root!;
            foreach ((XElement element, ElementRange range) in Root.DescendantsAndSelf().Zip(ranges))
            {
                element.AddAnnotation(range);
            }
        }
        catch (XmlException error)
        {
            string reason = error.Message[..Math.Min(error.Message.Length, MostReasonLength)];
            throw new Location(file.Name, Math.Max(error.LineNumber, 1))
                .Error($"not well-formed XML: {reason} Correct it, or export the file again.", error);
        }

        if (Root.Name.LocalName != "xliff")
        {
            throw LocationOf(Root).Error($"the root element is <{Excerpt.Of(Root.Name.LocalName)}>, expected <xliff>.");
        }

        IsVersion2 = Root.Attribute("version")?.Value is ['2', ..] || Root.Attribute("srcLang") is not null;
    }

    public DocumentText Text { get; }

    public XElement Root { get; }

    public bool IsVersion2 { get; }

    public IEnumerable<XElement> Units => Root.Descendants(Root.Name.Namespace + (IsVersion2 ? "unit" : "trans-unit"));

    public static ElementRange RangeOf(XElement element) => element.Annotation<ElementRange>()!;

    public Location LocationOf(XElement element) => Text.LocationOf(RangeOf(element).Start);

    public string StartTagOf(XElement element) => Text.Text[RangeOf(element).Start..RangeOf(element).ContentStart];

    public string EndTagOf(XElement element) => Text.Text[RangeOf(element).ContentEnd..RangeOf(element).End];

    public string AllOf(XElement element) => Text.Text[RangeOf(element).Start..RangeOf(element).End];

    [GeneratedRegex("<(?!/)")]
    private static partial Regex Node();

    [GeneratedRegex("""\G<(?>[^>"']+|"[^"]*"|'[^']*')*>""")]
    private static partial Regex Tag();

    private XmlReader OpenReader() => XmlReader.Create(new StringReader(Text.Text), Settings);

    /// <summary>In the order of their start tags. The parser gives only the place of each tag's name.</summary>
    private List<ElementRange> FindRanges()
    {
        int[] lineStarts = [.. TextLines.Of(Text.Text).Select(line => line.Start)];
        List<ElementRange> ranges = [];
        Stack<int> open = [];
        using XmlReader reader = OpenReader();
        while (reader.Read())
        {
            if (reader.NodeType is not (XmlNodeType.Element or XmlNodeType.EndElement))
            {
                continue;
            }

            var name = (IXmlLineInfo)reader;
            int start = Text.Text.LastIndexOf('<', lineStarts[name.LineNumber - 1] + name.LinePosition - 1);
            int end = start + Tag().Match(Text.Text, start).Length;
            if (reader.NodeType == XmlNodeType.EndElement)
            {
                int index = open.Pop();
                ranges[index] = ranges[index] with { ContentEnd = start, End = end };
                continue;
            }

            ranges.Add(reader.Depth < DocumentLimits.DeepestNesting
                ? new ElementRange(start, end, end, end)
                : throw DocumentLimits.TooDeep(Text.LocationOf(start)));
            if (!reader.IsEmptyElement)
            {
                open.Push(ranges.Count - 1);
            }
        }

        return ranges;
    }
}
