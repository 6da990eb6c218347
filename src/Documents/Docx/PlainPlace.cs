using System.Text.RegularExpressions;
using System.Xml.Linq;
using MtPrep.Documents.Content;
using MtPrep.Documents.Docx.Formatting;
using MtPrep.Documents.Docx.Package;

namespace MtPrep.Documents.Docx;

/// <summary>Text with no formatting, in an attribute or an element: alt text, a watermark, a chart's label, the title.</summary>
internal sealed partial class PlainPlace : ITextPlace
{
    /// <summary>Word's limit for a tooltip, a table's title, a list's label and an entry of a drop-down list.</summary>
    private const int MostInSetting = 255;

    private readonly XObject _holder;
    private readonly bool _isListLabel;

    /// <summary>Words and codes by turns.</summary>
    private readonly string[] _parts;

    private PlainPlace(XObject holder, string text)
    {
        _holder = holder;
        _isListLabel = holder.Parent?.Is("lvlText") == true;
        _parts = (_isListLabel ? ListNumber() : LineEnd()).Split(text);
        InlineKind kind = _isListLabel ? InlineKind.Kept : InlineKind.Boundary;
        Content =
        [
            .. from part in _parts.Index()
            where part.Item != ""
            select part.Index % 2 == 0 ? Inline.Words(part.Item) : Inline.Code(kind, part.Index, _isListLabel ? "1" : ""),
        ];
    }

    public Inline[] Content { get; }

    public static IEnumerable<PlainPlace> In(XElement element) =>
        HoldsText(element)
            ? [new PlainPlace(element, element.Value)]
            : from attribute in element.Attributes()
              where HoldsText(element, attribute) && !PictureFile().IsMatch(attribute.Value)
              select new PlainPlace(attribute, attribute.Value);

    public void Write(Inline[] translation, ProofingLanguage? language)
    {
        // In a list's label, a percent sign would stand for a number.
        string TextOf(Inline inline) =>
            !inline.IsWords ? _parts[inline.Id] : _isListLabel ? inline.Text.Replace('%', '％') : inline.Text;

        string text = string.Concat(translation.Select(TextOf));
        if (_holder is XAttribute attribute)
        {
            bool isTooLong = attribute.Parent!.IsWord() && text.Length > MostInSetting;
            attribute.Value = OfficeXml.Writable(isTooLong ? text[..(MostInSetting - 1)] + "…" : text);
        }
        else
        {
            ((XElement)_holder).Value = OfficeXml.Writable(text);
        }
    }

    /// <summary>The title property, and the names of a chart's series and categories.</summary>
    private static bool HoldsText(XElement element) =>
        element.Name.LocalName switch
        {
            "title" => element.Parent?.Is("coreProperties"),
            "v" => element.Parent?.Name.LocalName is "tx" or "txData"
                || element.Parent?.Parent?.Name.LocalName is "strCache" or "strLit" or "lvl",
            "pt" => element.Parent?.Parent?.Is("strDim"),
            _ => false,
        } == true && !element.HasElements;

    private static bool HoldsText(XElement element, XAttribute attribute) =>
        (element.Name.LocalName, attribute.Name.LocalName) switch
        {
            ("docPr" or "cNvPr", "descr" or "title") or ("hyperlink" or "hlinkClick", "tooltip") => true,
            ("tblCaption" or "tblDescription" or "listEntry", "val") or ("listItem", "displayText") => true,
            ("textpath", "string") or (_, "alt") => element.Name.NamespaceName == "urn:schemas-microsoft-com:vml",
            ("lvlText", "val") => LabelWord().IsMatch(attribute.Value),
            _ => false,
        };

    [GeneratedRegex(@"([\t\r\n]+)")]
    private static partial Regex LineEnd();

    [GeneratedRegex("(%[1-9])")]
    private static partial Regex ListNumber();

    /// <summary>As in "Chapter %1" and "第%1章". One letter is a bullet, and a few capitals are a prefix such as "REQ".</summary>
    [GeneratedRegex(@"\p{L}\p{Ll}|\p{Lu}{4}|\p{Lo}")]
    private static partial Regex LabelWord();

    /// <summary>Programs put the name of its file where a picture has no alt text.</summary>
    [GeneratedRegex(@"\.(png|jpe?g|gif|bmp|tiff?|svg|webp|[ew]mf)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PictureFile();
}
