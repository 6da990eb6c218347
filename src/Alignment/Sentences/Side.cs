using MtPrep.Core.Workers;
using MtPrep.Text.Tokens;

namespace MtPrep.Alignment.Sentences;

/// <summary>The sentences of one language, those of all texts end to end. A token is one occurrence of a term.</summary>
internal sealed class Side
{
    /// <summary>How many tokens the frequencies of all texts count for, against a text's own.</summary>
    private const float Borrowed = 10_000;

    private const int SentencesInBatch = 4096;

    private readonly int[] _lengthBefore;

    public Side(PlacedSentence[] sentences, Terms terms, Work work)
    {
        Sentences = sentences;
        FirstToken = new int[sentences.Length + 1];
        _lengthBefore = new int[sentences.Length + 1];
        List<int> tokens = [];
        int done = 0;
        foreach (PlacedSentence[] batch in sentences.Chunk(SentencesInBatch))
        {
            foreach (string[] words in work.Map(batch.Chunk(256).ToArray(), WordsOf).SelectMany(words => words))
            {
                tokens.AddRange(words.Select(terms.Add));
                FirstToken[done + 1] = tokens.Count;
                _lengthBefore[done + 1] = _lengthBefore[done] + LengthOf(sentences[done++].Text);
            }
        }

        Tokens = [.. tokens];
    }

    public PlacedSentence[] Sentences { get; }

    public int Count => Sentences.Length;

    public int[] Tokens { get; }

    /// <summary>Of each sentence, and then the number of tokens.</summary>
    public int[] FirstToken { get; }

    public ReadOnlySpan<int> TokensOf(int start, int end) => Tokens.AsSpan(FirstToken[start]..FirstToken[end]);

    /// <summary>Of the sentences from start to before end, in letters of an alphabet.</summary>
    public int Length(int start, int end) => _lengthBefore[end] - _lengthBefore[start];

    public int[] Frequencies(int terms)
    {
        int[] frequencies = new int[terms];
        Array.ForEach(Tokens, term => frequencies[term]++);
        return frequencies;
    }

    /// <summary>
    /// For each token, 1/p of its term, where p leans towards its own text. Else any two texts would seem to translate each
    /// other, since each keeps repeating its own names.
    /// </summary>
    public float[] Rarities(IEnumerable<(int Start, int End)> texts, int[] frequencies)
    {
        float[] rarities = new float[Tokens.Length];
        int[] inText = new int[frequencies.Length];
        foreach ((int start, int end) in texts)
        {
            int[] tokens = [.. TokensOf(start, end)];
            Array.ForEach(tokens, term => inText[term]++);
            float Rarity(int term) =>
                (tokens.Length + Borrowed) / (inText[term] + (Borrowed * frequencies[term] / Tokens.Length));
            Array.ConvertAll(tokens, Rarity).CopyTo(rarities, FirstToken[start]);
            Array.ForEach(tokens, term => inText[term] = 0);
        }

        return rarities;
    }

    private static string[][] WordsOf(PlacedSentence[] sentences) =>
        Array.ConvertAll(sentences, each => Terms.WordsOf(each.Text));

    /// <summary>A Han character says as much as three letters do, and a syllable of kana or Hangul as much as two.</summary>
    private static int LengthOf(string text)
    {
        int length = 0;
        foreach (char c in text)
        {
            length += Characters.IsSpace(c) ? 0 : Characters.IsHan(c) ? 3 : c >= 'ぁ' && char.IsLetter(c) ? 2 : 1;
        }

        return length;
    }
}

/// <summary>Where one text's sentences lie in the two sides.</summary>
internal readonly record struct TextRange(int SourceStart, int SourceCount, int TargetStart, int TargetCount)
{
    public int SourceEnd => SourceStart + SourceCount;

    public int TargetEnd => TargetStart + TargetCount;
}
