using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MtPrep.Alignment.Sentences;

/// <summary>
/// How much likelier a bead's words are as a translation than by chance. For the target it is Σ over its tokens w of
/// ln((leftover + Σ k(v,w)·t(w|v)/p(w))/l), where v runs over the l source tokens; the result is the mean of both directions.
/// One thread uses it, for some rows of a band at a time.
/// </summary>
internal sealed class WordEvidence(TermCorpus corpus, WordTable table)
{
    /// <summary>A pair with less is not worth looking for.</summary>
    private const float LeastCount = 0.03f;

    /// <summary>A match that makes its two tokens less likely than this changes no score by much.</summary>
    private const float LeastLift = 3;

    /// <summary>The corners of a long bead may lie further outside the band, but little there is near its diagonal.</summary>
    private const int Overhang = 2;

    private readonly TermPlaces _wanted = new(corpus.TermCount);
    private readonly List<(int Token, int Pair, float Count)> _wants = [];
    private readonly List<Match> _matches = [];

    /// <summary>For each source sentence, its first target sentence, and where the matches with each start.</summary>
    private readonly List<(int FirstTarget, int[] Starts)> _rows = [];
    private readonly float[] _sums = new float[4096];
    private int _firstRow;

    /// <summary>Finds the matching tokens for all beads that end in these rows of the band.</summary>
    public void Prepare(TextRange text, Band band, int firstRow, int endRow)
    {
        _matches.Clear();
        _rows.Clear();
        int first = Math.Max(firstRow - Shape.Longest, 0);
        _firstRow = text.SourceStart + first;
        for (int row = first; row < endRow - 1; row++)
        {
            (int from, int to) = (band.First[row] - Overhang, band.Last[row + 1] + Overhang);
            AddRow(
                text.SourceStart + row, text.TargetStart + Math.Max(from, 0), text.TargetStart + Math.Min(to, text.TargetCount)
            );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Of(in Bead bead)
    {
        (int firstSource, int endSource) = table.Source.TokensOf(bead);
        (int firstTarget, int endTarget) = table.Target.TokensOf(bead);
        (int sources, int targets) = (endSource - firstSource, endTarget - firstTarget);
        if (sources == 0 || targets == 0)
        {
            return 0;
        }

        var diagonal = new Diagonal(sources, targets);
        Span<float> bySource = _sums.AsSpan(0, sources);
        Span<float> byTarget = _sums.AsSpan(sources, targets);
        bySource.Fill(table.Target.Leftover(firstTarget, endTarget));
        byTarget.Fill(table.Source.Leftover(firstSource, endSource));
        for (int sentence = bead.SourceStart; sentence < bead.SourceEnd; sentence++)
        {
            foreach (ref Match match in Matches(sentence, bead.TargetStart, bead.TargetEnd))
            {
                (int source, int target) = (match.Source - firstSource, match.Target - firstTarget);
                float near = diagonal[source, target];
                byTarget[target] += near * match.Forward;
                bySource[source] += near * match.Backward;
            }
        }

        return (SumOfLogs(byTarget, 1.0 / sources) + SumOfLogs(bySource, 1.0 / targets)) / 2;
    }

    /// <summary>A logarithm costs far more than a product, so one is taken only before the product leaves its range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double SumOfLogs(ReadOnlySpan<float> values, double scale)
    {
        const int AtOnce = 32;
        double sum = 0;
        for (int start = 0; start < values.Length; start += AtOnce)
        {
            double product = 1;
            foreach (float value in values.Slice(start, Math.Min(AtOnce, values.Length - start)))
            {
                product *= value * scale;
            }

            sum += Math.Log(product);
        }

        return sum;
    }

    private Span<Match> Matches(int source, int firstTarget, int endTarget)
    {
        (int first, int[] starts) = _rows[source - _firstRow];
        int Start(int target) => starts[Math.Clamp(target - first, 0, starts.Length - 1)];
        return CollectionsMarshal.AsSpan(_matches)[Start(firstTarget)..Start(endTarget)];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddRow(int sentence, int firstTarget, int endTarget)
    {
        int ownBead = table.Source.BeadOf[sentence];
        FindWants(sentence, ownBead < 0 ? [] : table.Links[ownBead]);
        int[] starts = new int[endTarget - firstTarget + 1];
        for (int target = firstTarget; target < endTarget; target++)
        {
            starts[target - firstTarget] = _matches.Count;
            int otherBead = table.Target.BeadOf[target];
            TokenLink[] leftOut = otherBead < 0 || otherBead == ownBead ? [] : table.Links[otherBead];
            for (int token = corpus.Target.FirstToken[target]; token < corpus.Target.FirstToken[target + 1]; token++)
            {
                for (int want = _wanted.First(corpus.Target.Tokens[token]); want >= 0; want = _wanted.Next(want))
                {
                    (int source, int pair, float count) = _wants[want];
                    float forward = table.Source.Scale[source] * table.Target.Rarity[token];
                    float backward = table.Target.Scale[token] * table.Source.Rarity[source];
                    if (count * (forward + backward) > LeastLift && (count -= WordTable.ShareOf(leftOut, pair)) > LeastCount)
                    {
                        _matches.Add(new Match(source, token, count * forward, count * backward));
                    }
                }
            }
        }

        starts[^1] = _matches.Count;
        _rows.Add((firstTarget, starts));
    }

    /// <summary>Lists the target terms that a source sentence's tokens may be translated as.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindWants(int sentence, TokenLink[] leftOut)
    {
        _wanted.Reset([]);
        _wants.Clear();
        for (int token = corpus.Source.FirstToken[sentence]; token < corpus.Source.FirstToken[sentence + 1]; token++)
        {
            int term = corpus.Source.Tokens[token];
            for (int pair = table.Pairs.RowStart[term]; pair < table.Pairs.RowStart[term + 1]; pair++)
            {
                if (table.Counts[pair] > LeastCount && table.Counts[pair] - WordTable.ShareOf(leftOut, pair) is var count
                    && count > LeastCount)
                {
                    _wanted.Add(table.Pairs.Target[pair]);
                    _wants.Add((token, pair, count));
                }
            }
        }
    }

    /// <summary>Two tokens, with t(w|v)/p(w) and t(v|w)/p(v).</summary>
    private readonly record struct Match(int Source, int Target, float Forward, float Backward);
}
