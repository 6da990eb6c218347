using MtPrep.Text.Tokens;

namespace MtPrep.Text.Sentences;

internal readonly record struct SplitParagraph(string Text, Token[] Sentences);

/// <summary>Divides paragraphs into sentences, in any language and in linear time. Safe to share between threads.</summary>
internal sealed class SentenceSplitter
{
    /// <summary>Stands in a paragraph for a word that is not to be read, such as a piece of code.</summary>
    public const char UnreadWord = '\uFFFC';

    /// <summary>
    /// Counting takes half the time, and ample counts need only follow the text. A prime avoids alternate blank lines.
    /// </summary>
    private const int SampledOneIn = 17;

    private readonly WordCounts? _counts;

    private SentenceSplitter(WordCounts? counts) => _counts = counts;

    /// <summary>Takes each paragraph by itself.</summary>
    public static SentenceSplitter General { get; } = new(counts: null);

    /// <summary>For the paragraphs of one text, all of which show how it spells its words.</summary>
    public static SentenceSplitter For(IEnumerable<string> paragraphs) =>
        new(WordCounts.Of(paragraphs.Select(paragraph => new Prose(paragraph).Text)));

    /// <summary>
    /// For a text that is still coming. Call it with each paragraph in turn: it goes by that one and those before.
    /// </summary>
    public static Func<string, SplitParagraph> ForStream()
    {
        var counts = new WordCounts();
        var known = new Lazy<WordCounts>(counts);
        long seen = 0;
        return paragraph =>
        {
            var prose = new Prose(paragraph);
            if (++seen % SampledOneIn == 0 || !counts.AreAmple)
            {
                counts.Add(prose.Text);
            }

            return new SplitParagraph(paragraph, Split(paragraph, prose, known));
        };
    }

    /// <summary>Each sentence, without the white space round it.</summary>
    public Token[] Split(string paragraph)
    {
        var prose = new Prose(paragraph);
        return Split(paragraph, prose, new(() => _counts ?? WordCounts.Of([prose.Text])));
    }

    private static Token[] Split(string paragraph, Prose prose, Lazy<WordCounts> counts)
    {
        List<Token> sentences = [];
        int start = 0;
        foreach (int cut in EndsIn(prose.Text, counts).Select(prose.CutAfter).Append(paragraph.Length))
        {
            sentences.Add(Trimmed(paragraph, start, cut));
            start = cut;
        }

        return [.. sentences.Where(sentence => sentence.Start < sentence.End)];
    }

    private static IEnumerable<int> EndsIn(string text, Lazy<WordCounts> counts)
    {
        var judge = new StopJudge(text, counts);
        Word first = Word.From(text, 0);
        foreach (Stop stop in new StopFinder(text).Find())
        {
            if (judge.Ends(stop, first))
            {
                first = stop.Next;
                yield return stop.End;
            }
        }
    }

    private static Token Trimmed(string paragraph, int start, int end)
    {
        while (start < end && Characters.IsSpace(paragraph[start]))
        {
            start++;
        }

        while (start < end && Characters.IsSpace(paragraph[end - 1]))
        {
            end--;
        }

        return new Token(start, end);
    }
}
