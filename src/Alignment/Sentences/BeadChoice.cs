using System.Runtime.CompilerServices;

namespace MtPrep.Alignment.Sentences;

/// <summary>Reads a summed <see cref="Trellis"/>.</summary>
internal static class BeadChoice
{
    /// <summary>
    /// What a bead costs, against its chance of being right. With none, more and smaller beads would always win.
    /// </summary>
    private const float Cost = 0.4f;

    private const float LeastPlausible = 1e-3f;

    /// <summary>The beads, null ones too, of which most are expected to be right.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Bead[] Best(Trellis trellis, TextRange text)
    {
        Band band = trellis.Band;
        (float[] sourceAlone, float[] targetAlone) = ChancesOfNull(trellis, text);
        var best = new (float Gain, int Shape, float Probability)[band.Count];
        for (int source = 0, node = 0; source < band.Rows; source++)
        {
            for (int target = band.First[source]; target <= band.Last[source]; target++, node++)
            {
                Span<float> beads = trellis.BeadsEndingAt(node);
                best[node].Gain = node == 0 ? 0 : float.NegativeInfinity;
                for (int shape = 0; shape < beads.Length; shape++)
                {
                    (int sources, int targets, _) = Shape.All[shape];
                    bool isPossible = sources == 0 || targets == 0 || beads[shape] > 0;
                    if (isPossible && band.IndexOf(source - sources, target - targets) is int start and >= 0)
                    {
                        float probability =
                            targets == 0 ? sourceAlone[source] : sources == 0 ? targetAlone[target] : beads[shape];
                        float gain = best[start].Gain + probability - Cost;
                        best[node] = gain > best[node].Gain ? (gain, shape, Math.Min(probability, 1)) : best[node];
                    }
                }
            }
        }

        Stack<Bead> chosen = [];
        for ((int source, int target) = (text.SourceCount, text.TargetCount); source + target > 0;)
        {
            (_, int shape, float probability) = best[band.IndexOf(source, target)];
            (int sources, int targets, _) = Shape.All[shape];
            (source, target) = (source - sources, target - targets);
            chosen.Push(new Bead(text.SourceStart + source, sources, text.TargetStart + target, targets, probability));
        }

        return [.. chosen];
    }

    /// <summary>The two ends of each bead that might be right.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static List<(Node From, Node To)> Plausible(Trellis trellis)
    {
        List<(Node, Node)> ends = [];
        Band band = trellis.Band;
        for (int source = 0, node = 0; source < band.Rows; source++)
        {
            for (int target = band.First[source]; target <= band.Last[source]; target++, node++)
            {
                Span<float> beads = trellis.BeadsEndingAt(node);
                for (int shape = 0; shape < beads.Length; shape++)
                {
                    if (beads[shape] > LeastPlausible)
                    {
                        (int sources, int targets, _) = Shape.All[shape];
                        ends.Add((new Node(source - sources, target - targets), new Node(source, target)));
                    }
                }
            }
        }

        return ends;
    }

    /// <summary>A null bead is the same wherever it stands in the other side. Each is indexed by its end.</summary>
    private static (float[] Source, float[] Target) ChancesOfNull(Trellis trellis, TextRange text)
    {
        (float[] sources, float[] targets) = (new float[text.SourceCount + 1], new float[text.TargetCount + 1]);
        for (int source = 0, node = 0; source < sources.Length; source++)
        {
            for (int target = trellis.Band.First[source]; target <= trellis.Band.Last[source]; target++, node++)
            {
                sources[source] += trellis.BeadsEndingAt(node)[0];
                targets[target] += trellis.BeadsEndingAt(node)[1];
            }
        }

        return (sources, targets);
    }
}
