using System.Runtime.CompilerServices;
using MtPrep.Core.Workers;

namespace MtPrep.Alignment.Sentences;

/// <summary>Two tokens whose terms may be translations, and how strongly they are linked.</summary>
internal record struct TokenLink(int Pair, short Source, short Target, float Weight);

/// <summary>
/// One table for both directions, learned by EM from beads. A source term v gives a target term w with the probability
/// t(w|v) = (c(v,w) + α·prior(v,w))/(n(v) + α), and with what is left of 1 it gives any term by its frequency. Wherever a token
/// is judged, the counts of its own bead are left out, or a wrong bead would explain itself.
/// </summary>
internal sealed class WordTable
{
    /// <summary>α: how many occurrences a prior is worth.</summary>
    public const float Doubt = 4;

    private const int Passes = 4;

    /// <summary>Taken off each count. Two beads that share a pair by chance would otherwise each confirm the other.</summary>
    private const float Discount = 0.25f;

    private const int BeadsInBlock = 256;

    private readonly TermCorpus _corpus;
    private readonly Bead[] _beads;

    public WordTable(TermCorpus corpus, Bead[] beads, Work work)
    {
        (_corpus, _beads) = (corpus, beads);
        Pairs = TermPairs.In(beads, corpus, work);
        Counts = new float[Pairs.Count];
        Source = new TokenOdds(corpus, Pairs, beads, isSource: true);
        Target = new TokenOdds(corpus, Pairs, beads, isSource: false);
        int[][] blocks = [.. Enumerable.Range(0, beads.Length).Chunk(BeadsInBlock)];
        Links = [.. work.Map(blocks, FirstLinks).SelectMany(links => links)];
        Count(discount: 0, work);
        for (int pass = 0; pass < Passes; pass++)
        {
            work.For(blocks.Length, block => Array.ForEach(blocks[block], Relink));
            Count(Discount, work);
        }
    }

    public TermPairs Pairs { get; }

    /// <summary>c(v,w) + α·prior(v,w), with no bead left out. It may be below 0.</summary>
    public float[] Counts { get; }

    public TokenOdds Source { get; }

    public TokenOdds Target { get; }

    /// <summary>Of each bead, in the order of their pairs.</summary>
    public TokenLink[][] Links { get; }

    /// <summary>What one bead has added to a pair's count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float ShareOf(ReadOnlySpan<TokenLink> links, int pair)
    {
        (int low, int high) = (0, links.Length);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = links[middle].Pair < pair ? (middle + 1, high) : (low, middle);
        }

        float share = 0;
        for (; low < links.Length && links[low].Pair == pair; low++)
        {
            share += links[low].Weight;
        }

        return share;
    }

    private TokenLink[][] FirstLinks(int[] beads)
    {
        var places = new TermPlaces(_corpus.TermCount);
        List<TokenLink> links = [];
        return Array.ConvertAll(beads, bead => FirstLinks(_beads[bead], places, links));
    }

    /// <summary>A token shares one link among all that it might translate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TokenLink[] FirstLinks(Bead bead, TermPlaces places, List<TokenLink> found)
    {
        ReadOnlySpan<int> sources = _corpus.Source.TokensOf(bead.SourceStart, bead.SourceEnd);
        ReadOnlySpan<int> targets = _corpus.Target.TokensOf(bead.TargetStart, bead.TargetEnd);
        var diagonal = new Diagonal(sources.Length, targets.Length);
        Span<float> bySource = stackalloc float[sources.Length];
        Span<float> byTarget = stackalloc float[targets.Length];
        places.Reset(targets);
        found.Clear();
        for (short source = 0; source < sources.Length; source++)
        {
            for (int pair = Pairs.RowStart[sources[source]]; pair < Pairs.RowStart[sources[source] + 1]; pair++)
            {
                for (int target = places.First(Pairs.Target[pair]); target >= 0; target = places.Next(target))
                {
                    found.Add(new TokenLink(pair, source, (short)target, diagonal[source, target]));
                    bySource[source] += found[^1].Weight;
                    byTarget[target] += found[^1].Weight;
                }
            }
        }

        TokenLink[] links = [.. found];
        foreach (ref TokenLink link in links.AsSpan())
        {
            link.Weight *= bead.Probability / MathF.Sqrt((1 + bySource[link.Source]) * (1 + byTarget[link.Target]));
        }

        Array.Sort(Array.ConvertAll(links, link => link.Pair), links);
        return links;
    }

    /// <summary>A link's weight is the geometric mean of its posteriors in the two directions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Relink(int index)
    {
        (Bead bead, TokenLink[] links) = (_beads[index], Links[index]);
        (int firstSource, int endSource) = Source.TokensOf(bead);
        (int firstTarget, int endTarget) = Target.TokensOf(bead);
        (int sources, int targets) = (endSource - firstSource, endTarget - firstTarget);
        var diagonal = new Diagonal(sources, targets);
        Span<float> bySource = stackalloc float[sources];
        Span<float> byTarget = stackalloc float[targets];
        bySource.Fill(Target.Leftover(firstTarget, endTarget));
        byTarget.Fill(Source.Leftover(firstSource, endSource));
        for (int start = 0, end; start < links.Length; start = end)
        {
            float count = Counts[links[start].Pair];
            for (end = start; end < links.Length && links[end].Pair == links[start].Pair; end++)
            {
                count -= links[end].Weight;
            }

            foreach (ref TokenLink link in links.AsSpan(start..end))
            {
                (int source, int target) = (firstSource + link.Source, firstTarget + link.Target);
                float near = Math.Max(count, 0) * diagonal[link.Source, link.Target];
                float forward = near * Source.Scale[source] * Target.Rarity[target];
                float backward = near * Target.Scale[target] * Source.Rarity[source];
                byTarget[link.Target] += forward;
                bySource[link.Source] += backward;
                link.Weight = forward * backward;
            }
        }

        foreach (ref TokenLink link in links.AsSpan())
        {
            link.Weight = bead.Probability * MathF.Sqrt(link.Weight / (bySource[link.Source] * byTarget[link.Target]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Count(float discount, Work work)
    {
        for (int pair = 0; pair < Counts.Length; pair++)
        {
            Counts[pair] = Pairs.Prior[pair] > 0 ? Doubt * Pairs.Prior[pair] : -discount;
        }

        foreach (TokenLink[] links in Links)
        {
            foreach (TokenLink link in links)
            {
                Counts[link.Pair] += link.Weight;
            }
        }

        work.For(2, side => (side == 0 ? Source : Target).Count(Links));
    }
}
