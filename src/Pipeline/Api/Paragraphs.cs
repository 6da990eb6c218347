using MtPrep.Text.Sentences;

namespace MtPrep;

/// <summary>Finds the sentences of paragraphs in any language, with no model.</summary>
public static class Paragraphs
{
    /// <summary>Divides one paragraph into sentences.</summary>
    /// <param name="paragraph">Any line breaks in it count as spaces.</param>
    /// <returns>Where each sentence is, without the white space round it.</returns>
    public static IReadOnlyList<Range> FindSentences(string paragraph)
    {
        ArgumentNullException.ThrowIfNull(paragraph);
        return FindSentences([paragraph]).Single();
    }

    /// <summary>
    /// Divides the paragraphs of one text, as <c>mtprep sentences</c> does. It learns from each how the text writes names and
    /// abbreviations, and answers it before reading the next.
    /// </summary>
    /// <param name="paragraphs">In the order of the text.</param>
    /// <returns>For each paragraph, where its sentences are.</returns>
    public static IEnumerable<IReadOnlyList<Range>> FindSentences(IEnumerable<string> paragraphs)
    {
        ArgumentNullException.ThrowIfNull(paragraphs);
        return FindInTurn(paragraphs);
    }

    private static IEnumerable<IReadOnlyList<Range>> FindInTurn(IEnumerable<string> paragraphs)
    {
        Func<string, SplitParagraph> split = SentenceSplitter.ForStream();
        foreach (string paragraph in paragraphs)
        {
            ArgumentNullException.ThrowIfNull(paragraph, nameof(paragraphs));
            yield return Array.ConvertAll(split(paragraph).Sentences, sentence => sentence.Start..sentence.End);
        }
    }
}
