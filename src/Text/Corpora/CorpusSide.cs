using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MtPrep.Text;

/// <summary>The words of one language and how often each occurs.</summary>
internal sealed class CorpusSide
{
    private readonly List<long> _counts = [];

    public Vocabulary Words { get; } = new();

    public IReadOnlyList<long> Counts => _counts;

    /// <summary>Word ids, commonest first.</summary>
    public IEnumerable<int> ByFrequency() => Enumerable.Range(0, Words.Count).OrderByDescending(id => _counts[id]);

    public long Tokens => _counts.Sum();

    /// <summary>Adds the words of a later part of the corpus.</summary>
    public void Add(IEnumerable<(string Word, long Count)> words)
    {
        foreach ((string word, long count) in words)
        {
            if (Words.Add(word) is var id && id < _counts.Count)
            {
                _counts[id] += count;
            }
            else
            {
                _counts.Add(count);
            }
        }
    }

    /// <summary>Renumbers a block's sentences, in place, with this side's ids.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Rows<int> Adopt(EncodedSide side)
    {
        int[] ids = Array.ConvertAll(side.Words, Words.Add);
        _counts.AddRange(new long[Words.Count - _counts.Count]);
        Span<long> counts = CollectionsMarshal.AsSpan(_counts);
        foreach (ref int word in side.Sentences.Values.AsSpan())
        {
            word = ids[word];
            counts[word]++;
        }

        return side.Sentences;
    }
}
