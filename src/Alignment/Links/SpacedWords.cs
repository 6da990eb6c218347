using MtPrep.Text.Tokens;

namespace MtPrep.Alignment.Links;

/// <summary>
/// A sentence's words as fast_align and GIZA++ count them, between spaces and tabs alone. One of those may be several of our
/// tokens, where it holds a no-break space or punctuation, or none.
/// </summary>
internal sealed class SpacedWords
{
    private readonly List<int> _firstTokens = [];

    public SpacedWords(Sentence sentence)
    {
        Sentence = sentence;
        int token = 0;
        foreach (Range word in sentence.Text.AsSpan().SplitAny(" \t"))
        {
            if (word.End.Value > word.Start.Value)
            {
                _firstTokens.Add(token);
            }

            while (token < sentence.Length && sentence.Tokens[token].Start < word.End.Value)
            {
                token++;
            }
        }

        _firstTokens.Add(token);
    }

    public Sentence Sentence { get; }

    public int Count => _firstTokens.Count - 1;

    public bool HasOtherSpaces => Sentence.Text.Trim().Any(c => c is not (' ' or '\t') && Characters.IsSpace(c));

    public IEnumerable<int> TokensOf(int word) =>
        Enumerable.Range(_firstTokens[word], _firstTokens[word + 1] - _firstTokens[word]);
}
