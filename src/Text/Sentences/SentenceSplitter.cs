using MtPrep.Text.Tokens;

namespace MtPrep.Text.Sentences;

/// <summary>Divides paragraphs into sentences, in any language. Safe to share between threads.</summary>
internal sealed class SentenceSplitter
{
    /// <summary>Stands in a paragraph for a word that is not to be read, such as a piece of code.</summary>
    public const char UnreadWord = '\uFFFC';

    private readonly TokenRules _rules = TokenRules.Raw;

    /// <summary>For text that comes a line at a time.</summary>
    public static SentenceSplitter General { get; } = new();

    /// <summary>For the paragraphs of one text.</summary>
    public static SentenceSplitter For(IEnumerable<string> paragraphs) => paragraphs.Any() ? new() : General;

    /// <summary>Each sentence, without the white space round it.</summary>
    public Token[] Split(string paragraph)
    {
        var text = Sentence.Parse(paragraph, _rules);
        int[] ends = [0, .. SentenceEnds.Find(text, new Enclosures(text)).Where(end => end.Kind == StopKind.SentenceEnd).Select(end => end.Gap), text.Length];
        return text.Length == 0 ? [] : [.. ends.Zip(ends.Skip(1), (start, end) => new Token(text.Tokens[start].Start, text.Tokens[end - 1].End))];
    }
}
