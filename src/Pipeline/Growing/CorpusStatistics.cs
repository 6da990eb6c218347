using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Model;
using MtPrep.Core.Storage;
using MtPrep.Corpora.Blocks;
using MtPrep.Pipeline.Corpus;

namespace MtPrep.Pipeline.Growing;

/// <summary>What the metrics and the report say of the whole corpus, gathered as its pairs go by.</summary>
internal sealed class CorpusStatistics
{
    private const int WorstKept = 25;

    private readonly long[] _byVerdict = new long[Enum.GetValues<CleaningVerdict>().Length];
    private readonly SortedSet<(float Score, long Pair)> _worst = [];
    private float _scoreToBeat = float.PositiveInfinity;

    public long Kept => _byVerdict[(int)CleaningVerdict.Kept];

    /// <summary>Each reason that dropped a pair, and how many.</summary>
    public IEnumerable<(CleaningVerdict Reason, long Pairs)> Rejected =>
        from verdict in Enum.GetValues<CleaningVerdict>()
        where verdict != CleaningVerdict.Kept && _byVerdict[(int)verdict] > 0
        select (verdict, _byVerdict[(int)verdict]);

    /// <summary>Kept pairs that are too short or too long to align.</summary>
    public long Unusable { get; private set; }

    public long UsedPairs { get; private set; }

    public long UsedSourceTokens { get; private set; }

    public long TestPairs { get; private set; }

    /// <summary>The aligned pairs with the lowest scores, lowest first.</summary>
    public IEnumerable<long> Worst => _worst.Select(entry => entry.Pair);

    public void Count(long pair, PairStatus status, PairSummary words, float score)
    {
        bool fits = AlignmentModel.Fits(words.SourceWords, words.TargetWords);
        _byVerdict[(int)status.Verdict]++;
        Unusable += !fits && status.Verdict == CleaningVerdict.Kept ? 1 : 0;
        UsedPairs += status.IsUsed ? 1 : 0;
        UsedSourceTokens += status.IsUsed ? words.SourceWords : 0;
        TestPairs += status.IsForTesting ? 1 : 0;
        if (score > LinkDecoder.Unalignable && score < _scoreToBeat)
        {
            AddToWorst(pair, score);
        }
    }

    public PartWriter Save()
    {
        var writer = new PartWriter();
        writer.Array<long>(_byVerdict);
        writer.Number(Unusable);
        writer.Number(UsedPairs);
        writer.Number(UsedSourceTokens);
        writer.Number(TestPairs);
        writer.Array<(float, long)>([.. _worst]);
        return writer;
    }

    /// <summary>Adds those of other pairs.</summary>
    public void AddSaved(PartReader reader)
    {
        foreach ((int verdict, long pairs) in reader.Array<long>().Index())
        {
            _byVerdict[verdict] += pairs;
        }

        Unusable += reader.Number<long>();
        UsedPairs += reader.Number<long>();
        UsedSourceTokens += reader.Number<long>();
        TestPairs += reader.Number<long>();
        foreach ((float score, long pair) in reader.Array<(float, long)>())
        {
            AddToWorst(pair, score);
        }
    }

    private void AddToWorst(long pair, float score)
    {
        _worst.Add((score, pair));
        if (_worst.Count > WorstKept)
        {
            _worst.Remove(_worst.Max);
            _scoreToBeat = _worst.Max.Score;
        }
    }
}
