using System.Runtime.CompilerServices;

namespace MtPrep.Alignment.Sentences;

/// <summary>
/// Sums over all the ways to divide one text into beads within a band, by the forward-backward algorithm in natural logarithms.
/// Beside the beads, a side may have an omission: a run of sentences that is dear to start and cheap to go on with.
/// </summary>
internal sealed class Trellis(Band band, int shapes, double omissionStep)
{
    public const double OmissionStart = -12;

    /// <summary>A term this far below the largest adds nothing that matters.</summary>
    private const double Negligible = -14;
    private const double LeastProbability = 1e-7;
    private const double Never = double.NegativeInfinity;

    /// <summary>
    /// For each node, the score of the bead of each shape that ends there. <see cref="Sum"/> makes it a probability.
    /// </summary>
    private readonly float[] _beads = new float[checked(band.Count * shapes)];

    public Band Band => band;

    /// <summary>How often each shape is expected to occur.</summary>
    public double[] ShapeCounts { get; } = new double[Shape.All.Length];

    public Span<float> BeadsEndingAt(int node) => _beads.AsSpan(node * shapes, shapes);

    /// <summary>Returns the log of the sum.</summary>
    public double Sum()
    {
        Sums[] forward = Forward();
        Backward(forward);
        return forward[^1].Any;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Add(double one, double other)
    {
        (double high, double low) = one > other ? (one, other) : (other, one);
        return low - high > Negligible ? high + Math.Log(1 + Math.Exp(low - high)) : high;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Sums[] Forward()
    {
        var sums = new Sums[band.Count];
        Span<double> terms = stackalloc double[shapes + 2];
        for (int source = 0, node = 0; source < band.Rows; source++)
        {
            for (int target = band.First[source]; target <= band.Last[source]; target++, node++)
            {
                (int above, int left) = (band.IndexOf(source - 1, target), band.IndexOf(source, target - 1));
                terms[^1] = above < 0 ? Never : Add(sums[above].Any + OmissionStart, sums[above].InSource + omissionStep);
                terms[^2] = left < 0 ? Never : Add(sums[left].Any + OmissionStart, sums[left].InTarget + omissionStep);
                double high = Math.Max(terms[^1], terms[^2]);
                for (int shape = 0; shape < shapes; shape++)
                {
                    int start = band.IndexOf(source - Shape.All[shape].Sources, target - Shape.All[shape].Targets);
                    terms[shape] = start < 0 ? Never : sums[start].Any + _beads[(node * shapes) + shape];
                    high = terms[shape] > high ? terms[shape] : high;
                }

                double total = 0;
                foreach (double term in terms)
                {
                    total += term - high > Negligible ? Math.Exp(term - high) : 0;
                }

                sums[node] = new Sums(node == 0 ? 0 : high + Math.Log(total), terms[^1], terms[^2]);
            }
        }

        return sums;
    }

    /// <summary>Hands each node's probability back to what led there, in proportion to its share of the node's sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Backward(Sums[] forward)
    {
        var passing = new Sums[band.Count];
        passing[^1].Any = 1;
        for (int source = band.Rows - 1, node = band.Count - 1; source >= 0; source--)
        {
            for (int target = band.Last[source]; target >= band.First[source]; target--, node--)
            {
                (Sums here, Sums sum) = (passing[node], forward[node]);
                Span<float> beads = BeadsEndingAt(node);
                if (here.Any + here.InSource + here.InTarget < LeastProbability)
                {
                    beads.Clear();
                    continue;
                }

                for (int shape = 0; shape < shapes; shape++)
                {
                    int start = band.IndexOf(source - Shape.All[shape].Sources, target - Shape.All[shape].Targets);
                    double probability = start < 0 ? 0 : here.Any * Math.Exp(forward[start].Any + beads[shape] - sum.Any);
                    passing[Math.Max(start, 0)].Any += probability;
                    ShapeCounts[shape] += probability;
                    beads[shape] = (float)probability;
                }

                // A sentence of an omission counts as a null bead too.
                if (band.IndexOf(source - 1, target) is int above and >= 0)
                {
                    double omitted = here.InSource + (here.Any * Math.Exp(sum.InSource - sum.Any));
                    double starts = omitted * Math.Exp(forward[above].Any + OmissionStart - sum.InSource);
                    (passing[above].Any, passing[above].InSource) = (passing[above].Any + starts, omitted - starts);
                    beads[0] += (float)omitted;
                }

                if (band.IndexOf(source, target - 1) is int left and >= 0)
                {
                    double omitted = here.InTarget + (here.Any * Math.Exp(sum.InTarget - sum.Any));
                    double starts = omitted * Math.Exp(forward[left].Any + OmissionStart - sum.InTarget);
                    (passing[left].Any, passing[left].InTarget) = (passing[left].Any + starts, omitted - starts);
                    beads[1] += (float)omitted;
                }
            }
        }
    }

    /// <summary>
    /// Over all paths to a node, and over those that are in an omission of the source's or the target's sentences.
    /// </summary>
    private record struct Sums(double Any, double InSource, double InTarget);
}
