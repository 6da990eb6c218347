using System.Xml.Linq;
using MtPrep.Documents.Content;
using MtPrep.Documents.Docx.Formatting;
using MtPrep.Documents.Docx.Package;
using MtPrep.Documents.Docx.Paragraphs;
using MtPrep.Documents.Files;

namespace MtPrep.Documents.Docx;

/// <summary>Finds the text in each part. A paragraph comes before those in its text boxes.</summary>
internal sealed class PlaceFinder(Styles styles, XElement body, string fileName)
{
    private const double TypewrittenShare = 0.8;

    /// <summary>Characters from here up are set in a run's font for East Asian text, whatever its other font is.</summary>
    private const char FirstEastAsian = '\u2E80';

    private readonly bool _isTypewritten = IsTypewritten(body, styles);
    private long _formattingBytes;
    private DropCap? _dropCap;

    public FieldRules Fields { get; } = new();

    /// <summary>How many were left whole only because of their font.</summary>
    public int MonospacedParagraphs { get; private set; }

    public void Search(XElement root, Action<ITextPlace, XElement> found) => Search(root, new ComplexFields(Fields), found);

    /// <summary>As a screenplay is.</summary>
    private static bool IsTypewritten(XElement body, Styles styles)
    {
        var lengths = (
            from paragraph in body.Descendants(body.Name.Namespace + "p")
            let roleOf = styles.RolesIn(paragraph)
            from run in paragraph.Elements(body.Name.Namespace + "r")
            select (Role: roleOf(run), Length: run.Child("t")?.Value.Length ?? 0)
        ).AggregateBy(run => run.Role, 0, (sum, run) => sum + run.Length).ToDictionary();
        int monospaced = lengths.GetValueOrDefault(TextRole.Monospaced);
        return monospaced > TypewrittenShare * (monospaced + lengths.GetValueOrDefault(TextRole.Prose));
    }

    /// <summary>Where runs come in two versions, for newer and older readers, each version is translated alone.</summary>
    private static bool HoldsRuns(XElement element) =>
        element.Name.LocalName switch
        {
            "p" => element.IsWord() || element.IsDrawing(),
            "Choice" or "Fallback" => element.Elements().Any(child => child.Is("r") && child.IsWord()),
            _ => false,
        };

    private static bool IsStory(XElement element) =>
        element.Name.LocalName is "footnote" or "endnote" or "comment" or "txbxContent" or "txBody" or "Choice" or "Fallback";

    private void Search(XElement element, ComplexFields story, Action<ITextPlace, XElement> found)
    {
        foreach (PlainPlace place in PlainPlace.In(element))
        {
            found(place, element);
        }

        if (HoldsRuns(element) && Read(element, story) is { } paragraph)
        {
            found(paragraph, element);
        }

        foreach (XElement child in element.Elements().Where(child => !PieceReader.IsDeleted(child)))
        {
            Search(child, IsStory(child) ? new ComplexFields(Fields) : story, found);
        }
    }

    private RunsPlace? Read(XElement paragraph, ComplexFields story)
    {
        Func<XElement, TextRole> roleOf = styles.RolesIn(paragraph);
        bool hasMonospaced = false;
        InlineKind KindOfText(XElement run)
        {
            TextRole role = roleOf(run);
            bool isProse = role == TextRole.Prose || (role == TextRole.Monospaced && (_isTypewritten || IsEastAsian(run)));
            hasMonospaced |= role == TextRole.Monospaced && !isProse && run.Value.Any(char.IsLetter);
            return isProse ? InlineKind.Words : role == TextRole.Hidden ? InlineKind.Point : InlineKind.Kept;
        }

        List<Piece> pieces = new PieceReader(KindOfText, Fields).Read(paragraph);
        CountFormatting(pieces);
        Item[] items = Nesting.Of(story.Group(Joining.WithSpacesOutsideCode(pieces)));
        MonospacedParagraphs += hasMonospaced && !pieces.Exists(piece => piece.Kind == InlineKind.Words) ? 1 : 0;
        (DropCap? dropCap, _dropCap) = (_dropCap, _dropCap is null ? DropCap.In(paragraph) : null);
        return _dropCap is null
            ? new RunsPlace(paragraph, new ParagraphCodes(items, RunFormat.PlainIn(paragraph)), dropCap)
            : null;
    }

    private static bool IsEastAsian(XElement run) => run.Value.Any(c => c >= FirstEastAsian && char.IsLetter(c));

    private void CountFormatting(List<Piece> pieces)
    {
        IEnumerable<RunFormat?> formats = pieces.Select(piece => (piece as TextPiece)?.Format ?? (piece as RunChild)?.Format);
        long largest = formats.Distinct<RunFormat?>(ReferenceEqualityComparer.Instance).Max(format => format?.Size) ?? 0;
        _formattingBytes += pieces.Count * largest;
        if (_formattingBytes > DocxLimits.MostFormattingBytes)
        {
            throw DocumentLimits.TooLarge(fileName, "the formatting of its runs", DocxLimits.MostFormattingBytes);
        }
    }
}
