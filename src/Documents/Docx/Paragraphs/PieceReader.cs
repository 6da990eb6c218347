using System.Xml.Linq;
using MtPrep.Documents.Content;
using MtPrep.Documents.Docx.Formatting;
using MtPrep.Documents.Docx.Package;

namespace MtPrep.Documents.Docx.Paragraphs;

/// <summary>Flattens a paragraph of Word or of DrawingML, and says what each of its pieces is to translation.</summary>
/// <param name="kindOfText">Whether a run's text is words, is kept, or is not seen.</param>
/// <param name="fields">Knows which fields have words to translate.</param>
internal sealed class PieceReader(Func<XElement, InlineKind> kindOfText, FieldRules fields)
{
    public const char NoBreakHyphen = '\u2011';

    private readonly List<Piece> _pieces = [];

    /// <summary>Deleted or moved away, with changes tracked.</summary>
    public static bool IsDeleted(XElement element) => element.Name.LocalName is "del" or "moveFrom" or "conflictDel";

    /// <summary>Such as <c>pPr</c> and <c>sdtPr</c>, which describe their parent and are none of its content.</summary>
    public static bool IsProperties(XElement element) => element.Name.LocalName.EndsWith("Pr", StringComparison.Ordinal);

    public List<Piece> Read(XElement paragraph)
    {
        AddContent(paragraph, insertion: null);
        return _pieces;
    }

    /// <summary>A picture in the line stands as a word does, and one that floats does not.</summary>
    private static InlineKind KindOfObject(XElement holder)
    {
        XElement? placed =
            holder.Descendants().FirstOrDefault(e => e.Is("inline") || e.Is("anchor") || e.Attribute("style") is not null);
        bool floats = placed is not null
            && (placed.Is("anchor") || placed.Attribute("style")?.Value.Contains("absolute", StringComparison.Ordinal) == true);
        return floats ? InlineKind.Point : InlineKind.Kept;
    }

    private static InlineKind KindInRun(XElement child) =>
        child.Name.LocalName switch
        {
            "br" when child.Setting("type") is "page" or "column" => InlineKind.Boundary,
            "br" or "cr" => InlineKind.LineBreak,
            "tab" or "ptab" or "fldChar" or "instrText" => InlineKind.Boundary,
            "drawing" or "pict" or "object" or "AlternateContent" => KindOfObject(child),
            "sym" or "pgNum" or "dayShort" or "dayLong" or "monthShort" or "monthLong" or "yearShort" or "yearLong" =>
                InlineKind.Kept,
            _ => InlineKind.Point,
        };

    private static InlineKind KindBetweenRuns(XElement element) =>
        element.Name.LocalName switch
        {
            "br" => InlineKind.LineBreak,
            "oMathPara" => InlineKind.Boundary,
            "oMath" or "m" or "fld" or "fldSimple" or "sdt" => InlineKind.Kept,
            "AlternateContent" => KindOfObject(element),
            var name => Ranges.KindOf(name) ?? InlineKind.Point,
        };

    /// <summary>Null for what is copied whole.</summary>
    private XElement? ContentOf(XElement element) =>
        element.Name.LocalName switch
        {
            "hyperlink" or "smartTag" or "customXml" or "dir" or "bdo" or "conflictIns" => element,
            "fldSimple" when fields.Translates(element) => element,
            "sdt" => element.Child("sdtContent"),
            _ => null,
        };

    private void AddContent(XElement parent, XElement? insertion)
    {
        foreach (XElement child in parent.Elements().Where(child => !IsProperties(child) && !child.Is("proofErr")))
        {
            if (child.Is("r") && (child.IsWord() || child.IsDrawing()))
            {
                AddRun(child, insertion);
            }
            else if (child.Is("ins") || child.Is("moveTo"))
            {
                AddContent(child, insertion: child);
            }
            else if (ContentOf(child) is { } content)
            {
                _pieces.Add(new WrapperEdge(InlineKind.Opening, child));
                AddContent(content, insertion);
                _pieces.Add(new WrapperEdge(InlineKind.Closing, child));
            }
            else
            {
                _pieces.Add(new RunSibling(KindBetweenRuns(child), child, insertion));
            }
        }
    }

    private void AddRun(XElement run, XElement? insertion)
    {
        // The text of this run is a footnote's mark, such as an asterisk.
        if (run.Elements().Any(child => child.Setting("customMarkFollows") is "1" or "true" or "on"))
        {
            _pieces.Add(new RunSibling(InlineKind.Point, run, insertion));
            return;
        }

        var format = new RunFormat(run, insertion);
        InlineKind kind = kindOfText(run);
        foreach (XElement child in run.Elements())
        {
            switch (child.Name.LocalName)
            {
                case "rPr" or "lastRenderedPageBreak":
                case "t" when child.Value == "":
                    break;
                case "t":
                    _pieces.Add(new TextPiece(kind, child.Value, format));
                    break;
                case "noBreakHyphen":
                    _pieces.Add(new TextPiece(kind, $"{NoBreakHyphen}", format));
                    break;

                // The guide to pronunciation is of no use over other words.
                case "ruby" when child.Child("rubyBase") is { } words:
                    AddContent(words, insertion);
                    break;
                default:
                    _pieces.Add(new RunChild(KindInRun(child), child, format));
                    break;
            }
        }
    }
}
