using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MtPrep.Core.Buffers;
using MtPrep.Text.Tokens;

namespace MtPrep.Corpora.Blocks;

/// <summary>The words of one language and how often each occurs.</summary>
internal sealed class CorpusSide
{
    private readonly List<long> _counts = [];

    public CorpusSide() { }

    /// <summary>A side of which only these words are known, in this order.</summary>
    public CorpusSide(IEnumerable<(string Word, long Count)> words, long tokens)
    {
        Tokens = tokens;
        foreach ((string word, long count) in words)
        {
            Words.Add(word);
            _counts.Add(count);
        }
    }

    public Vocabulary Words { get; } = new();

    /// <summary>How many tokens there are, counting those of words that were too rare to keep.</summary>
    public long Tokens { get; private set; }

    public IReadOnlyList<long> Counts => _counts;

    /// <summary>Word ids, commonest first.</summary>
    public IEnumerable<int> ByFrequency() => Enumerable.Range(0, Words.Count).OrderByDescending(id => _counts[id]);

    /// <summary>Renumbers a block's sentences, in place, with this side's ids.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Rows<int> AddAndRenumber(EncodedSide side)
    {
        int[] ids = Words.AddAll(side.Words);
        _counts.AddRange(new long[Words.Count - _counts.Count]);
        Span<long> counts = CollectionsMarshal.AsSpan(_counts);
        foreach (ref int word in side.Sentences.Values.AsSpan())
        {
            word = ids[word];
            counts[word]++;
        }

        Tokens += side.Sentences.Values.Length;
        return side.Sentences;
    }
}
