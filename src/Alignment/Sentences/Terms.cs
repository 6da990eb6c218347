using MtPrep.Alignment.Words;
using MtPrep.Text.Tokens;

namespace MtPrep.Alignment.Sentences;

/// <summary>
/// Numbers the stems, numbers and marks of both languages together. A stem is spelled roughly, so that a name or a cognate is one
/// term on both sides.
/// </summary>
internal sealed class Terms
{
    /// <summary>Matching two sentences takes time in the product of their lengths, so a longer one is thinned out.</summary>
    private const int MostInSentence = 200;

    private const int StemLength = 5;

    private readonly Vocabulary _terms = new();
    private readonly Dictionary<string, int> _byWord = [];

    public int Count => _terms.Count;

    public static string[] WordsOf(string sentence)
    {
        string[] words = Sentence.Parse(sentence, TokenRules.Raw).Words;
        return words.Length <= MostInSentence
            ? words
            : [.. Enumerable.Range(0, MostInSentence).Select(rank => words[(long)rank * words.Length / MostInSentence])];
    }

    public int Add(string word) => _byWord.TryGetValue(word, out int term) ? term : _byWord[word] = _terms.Add(TermOf(word));

    /// <summary>The terms of a phrase, or none if the texts lack one of them.</summary>
    public int[] Find(string phrase)
    {
        int[] terms = Array.ConvertAll(WordsOf(phrase), word => _terms.Find(TermOf(word)));
        return terms.Contains(Vocabulary.Unknown) ? [] : terms;
    }

    /// <summary>The same mark, whichever script or house style it is in.</summary>
    public static char CommonMark(char mark) =>
        mark switch
        {
            '。' or '।' or '۔' or '։' or '።' => '.',
            '、' or '،' => ',',
            '؟' => '?',
            '“' or '”' or '„' or '«' or '»' or '「' or '」' or '『' or '』' or '‘' or '’' or '\'' or '‹' or '›' => '"',
            '–' or '—' or '―' => '-',
            _ => Spelling.Narrow(mark),
        };

    private static string TermOf(string word)
    {
        word = Spelling.Narrow(word);
        if (word.AsSpan().ContainsAnyInRange('0', '9'))
        {
            return string.Concat(word.Where(char.IsAsciiDigit));
        }

        if (!word.Any(char.IsLetter))
        {
            return word.StartsWith("..", StringComparison.Ordinal) ? "…" : $"{CommonMark(word[0])}";
        }

        // A short word would too often be taken for another.
        string bare = Spelling.Bare(word);
        string skeleton = bare.Length < StemLength ? word : Spelling.Skeleton(bare);
        return skeleton[..Math.Min(skeleton.Length, StemLength)];
    }
}
