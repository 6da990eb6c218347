using MtPrep.Alignment.Decoding;
using MtPrep.Models.Context.Learning;

namespace MtPrep.Pipeline;

/// <summary>What the metrics and the report say of the whole corpus, gathered as its pairs go by.</summary>
internal sealed class Census
{
    private const int WorstKept = 25;

    private readonly long[] _byVerdict = new long[Enum.GetValues<Rejection>().Length];
    private readonly SortedSet<(float Score, long Pair)> _worst = [];
    private float _scoreToBeat = float.PositiveInfinity;

    public long Kept => _byVerdict[(int)Rejection.None];

    /// <summary>Each reason that dropped a pair, and how many.</summary>
    public IEnumerable<(Rejection Reason, long Pairs)> Rejected =>
        Enum.GetValues<Rejection>().Zip(_byVerdict).Where(count => count is (not Rejection.None, > 0));

    /// <summary>Kept pairs that are too short or too long to align.</summary>
    public long Unusable { get; private set; }

    public long TestPairs { get; private set; }

    /// <summary>The aligned pairs with the lowest scores, lowest first.</summary>
    public IEnumerable<long> Worst => _worst.Select(entry => entry.Pair);

    public void Count(long pair, Fate fate, bool fits, float score)
    {
        _byVerdict[(int)fate.Verdict]++;
        Unusable += !fits && fate.Verdict == Rejection.None ? 1 : 0;
        TestPairs += fate.Lot?.Part == Part.Test ? 1 : 0;
        if (score > LinkDecoder.Unalignable && score < _scoreToBeat && _worst.Add((score, pair)) && _worst.Count > WorstKept)
        {
            _worst.Remove(_worst.Max);
            _scoreToBeat = _worst.Max.Score;
        }
    }
}
