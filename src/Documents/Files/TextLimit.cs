using MtPrep.Documents.Content;
using MtPrep.Text.Sentences;

namespace MtPrep.Documents.Files;

/// <summary>Counts a document's text as it is found. Within these limits, its translation fits in 1 GB of memory.</summary>
internal sealed class TextLimit
{
    private const int MostSentences = 100_000;
    private const int MostCharacters = 6_000_000;

    private int _sentences;
    private int _characters;

    public Paragraph Admit(Paragraph paragraph)
    {
        string text = paragraph.Text;
        if ((_characters += text.Length) <= MostCharacters)
        {
            int boundaries = paragraph.Content.Count(inline => inline.Kind is InlineKind.Boundary or InlineKind.LineBreak);
            _sentences += boundaries + SentenceSplitter.General.Split(text).Length;
        }

        return _characters <= MostCharacters && _sentences <= MostSentences
            ? paragraph
            : throw paragraph.Location.Error(
                "has passed the limit of 100,000 sentences or six million characters to translate. Divide the document.");
    }
}
