using System.Xml.Linq;
using MtPrep.Documents.Content;
using MtPrep.Documents.Docx.Formatting;
using MtPrep.Documents.Docx.Paragraphs;

namespace MtPrep.Documents.Docx;

/// <summary>A place in a part's XML that holds text to translate.</summary>
internal interface ITextPlace
{
    Inline[] Content { get; }

    string MarkupOf(Inline code) => "";

    /// <summary>Changes the XML, once.</summary>
    void Write(Inline[] translation, ProofingLanguage? language);
}

/// <summary>A paragraph of runs.</summary>
internal sealed class RunsPlace(XElement paragraph, ParagraphCodes codes, DropCap? dropCap) : ITextPlace
{
    public Inline[] Content { get; } = dropCap?.Before(codes.Content) ?? codes.Content;

    public string MarkupOf(Inline code) => codes.MarkupOf(code);

    public void Write(Inline[] translation, ProofingLanguage? language)
    {
        bool? isRightToLeft = Direction.IsRightToLeft(WordsOf(translation));
        bool? newDirection = isRightToLeft == Direction.IsRightToLeft(WordsOf(Content)) ? null : isRightToLeft;
        void Mark(XElement run, string words)
        {
            language?.SetInRun(run);
            if (newDirection is bool direction)
            {
                Direction.SetInRun(run, Direction.IsRightToLeft(words) ?? direction);
            }
        }

        new PieceWriter(Mark).Replace(paragraph, codes.PiecesOf(dropCap?.TakeFrom(translation) ?? translation));
        if (newDirection is bool direction)
        {
            Direction.SetInParagraph(paragraph, direction);
        }
    }

    private static string WordsOf(Inline[] content) =>
        string.Concat(content.Where(inline => inline.IsWords).Select(inline => inline.Text));
}
