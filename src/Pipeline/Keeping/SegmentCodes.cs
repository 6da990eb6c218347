using System.Text;
using System.Xml;
using System.Xml.Linq;
using MtPrep.Corpora.Formats.Localization;
using MtPrep.Corpora.Records;
using MtPrep.Pipeline.SentencePairing;
using MtPrep.Text.Markup;

namespace MtPrep.Pipeline.Keeping;

/// <summary>
/// Reads the inline elements of a segment of XLIFF or TMX as codes. Each becomes a code that gives the same text when it is read
/// from TMX, so one that declares its plain text, such as <c>{0}</c>, becomes that text.
/// </summary>
internal sealed class SegmentCodes
{
    private readonly StringBuilder _text = new();
    private readonly List<PlacedCode> _codes = [];

    /// <summary>The spans that are open, by the id that their closing code will name.</summary>
    private readonly Dictionary<string, int> _open = [];

    public static (CodedText Source, CodedText Target) Of(TextPair pair)
    {
        try
        {
            return pair.Marked?.Value is var (source, target)
                ? (new SegmentCodes().Read(source), new SegmentCodes().Read(target))
                : (new CodedText(pair.Source, []), new CodedText(pair.Target, []));
        }
        catch (XmlException error)
        {
            throw pair.Location.Error("a segment with inline codes uses an entity. Write its text out in its place.", error);
        }
    }

    private static string IdOf(XElement code) =>
        (code.Attribute("rid") ?? code.Attribute("startRef") ?? code.Attribute("i") ?? code.Attribute("id"))?.Value ?? "";

    /// <summary>The original file's own markup if the element holds it, and else the element itself.</summary>
    private static string MarkupOf(XElement code) => code.Value is "" ? TagOf(code, end: "/>") : code.Value;

    private static string TagOf(XElement element, string end) =>
        $"<{string.Join(' ', [element.Name.LocalName, .. element.Attributes().Where(its => its.Name.NamespaceName == "")])}{end}";

    private static CodeRole RoleOf(XElement code) =>
        code.Name.LocalName is "ept" or "ex" or "ec" || code.Attribute("pos")?.Value is "end" or "close"
            ? CodeRole.Closing
            : CodeRole.Opening;

    private CodedText Read(string xml)
    {
        var names = new NameTable();
        var context = new XmlParserContext(names, new AnyPrefix(names), xmlLang: null, XmlSpace.Preserve);
        using var reader = XmlReader.Create(new StringReader($"<seg>{xml}</seg>"), new() { CheckCharacters = false }, context);
        AddContent(XElement.Load(reader, LoadOptions.PreserveWhitespace));
        return new CodedText(_text.ToString(), [.. _codes]);
    }

    private void AddContent(XElement parent)
    {
        foreach (XNode node in parent.Nodes())
        {
            if (node is XElement inline)
            {
                Add(inline);
            }

            _text.Append((node as XText)?.Value);
        }
    }

    private void Add(XElement inline)
    {
        string name = inline.Name.LocalName;
        switch (name == "ut" ? "" : XliffUnit.ReplaceInline(inline))
        {
            case null when name == "mrk":
                AddContent(inline);
                break;
            case null:
                int span = AddCode(CodeRole.Opening, TagOf(inline, end: ">"));
                AddContent(inline);
                AddCode(CodeRole.Closing, $"</{name}>", span);
                break;
            case " " when name is "ph" or "x":
                AddCode(CodeRole.Point, MarkupOf(inline));
                break;
            case "" when name is not ("mrk" or "sm" or "em"):
                AddEnd(inline);
                break;
            case var plain:
                _text.Append(plain);
                break;
        }
    }

    private void AddEnd(XElement code)
    {
        if (RoleOf(code) == CodeRole.Opening)
        {
            _open[IdOf(code)] = AddCode(CodeRole.Opening, MarkupOf(code));
        }
        else
        {
            AddCode(CodeRole.Closing, MarkupOf(code), _open.Remove(IdOf(code), out int span) ? span : null);
        }
    }

    private int AddCode(CodeRole role, string markup, int? span = null)
    {
        _codes.Add(new PlacedCode(_text.Length, role, markup, span ?? _codes.Count));
        return _codes[^1].Number;
    }

    /// <summary>A segment's prefixes are declared at the root of its file, and nothing here depends on them.</summary>
    private sealed class AnyPrefix(XmlNameTable names) : XmlNamespaceManager(names)
    {
        public override string LookupNamespace(string prefix) => base.LookupNamespace(prefix) ?? prefix;
    }
}
