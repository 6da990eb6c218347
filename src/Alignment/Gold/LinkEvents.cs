using MtPrep.Alignment.Links;
using MtPrep.Alignment.Model;
using MtPrep.Alignment.Numerics;
using MtPrep.Alignment.Rescoring;

namespace MtPrep.Alignment.Gold;

/// <summary>A candidate link between two words, and how many pairs of their tokens there are, in all and in the gold.</summary>
internal readonly record struct LinkEvent(int Source, int Target, int TokenPairs, int Sure, int Possible)
{
    /// <summary>A link that is only possible is neither right nor wrong, and teaches nothing.</summary>
    public float Weight => (float)(TokenPairs - Possible + Sure) / TokenPairs;

    /// <summary>The part of the <see cref="Weight"/> that is for a link.</summary>
    public float Linked => (float)Sure / TokenPairs;
}

/// <summary>The events of one gold pair, in one round.</summary>
/// <param name="Events">Its candidate links.</param>
/// <param name="Values">The templates' values, at [event, template].</param>
/// <param name="SourceTraits">The <see cref="WordTraits"/> of each source word, end to end.</param>
/// <param name="TargetTraits">The same for the target.</param>
internal sealed record LinkEvents(LinkEvent[] Events, Matrix Values, int[] SourceTraits, int[] TargetTraits)
{
    /// <summary>The events of the round that follows those of the <paramref name="aligner"/>'s link model.</summary>
    public static LinkEvents[] Of(IEnumerable<GoldPair> pairs, AlignmentModel aligner)
    {
        var inference = new PairInference();
        var scorer = new LinkScorer(aligner.LinkModel!);
        LinkEvents EventsOf(GoldPair pair)
        {
            inference.Load(aligner, pair.Source.Words, pair.Target.Words);
            inference.Infer();
            scorer.PrepareNextRound(inference.Evidence);
            return Describe(pair.Links, inference, scorer, aligner.LinkModel!.Features);
        }

        return [.. pairs.Select(EventsOf)];
    }

    private static LinkEvents Describe(LinkLine gold, PairInference inference, LinkScorer scorer, LinkFeatures features)
    {
        LinkPlanes planes = scorer.Planes;
        Dictionary<Link, int> sure = gold.Sure.Distinct().CountBy(inference.WordsOf).ToDictionary();
        Dictionary<Link, int> possible = gold.All.Distinct().CountBy(inference.WordsOf).ToDictionary();
        LinkEvent[] events =
        [
            .. from source in Enumerable.Range(0, planes.SourceLength)
               from target in Enumerable.Range(0, planes.TargetLength)
               where planes[Plane.Candidate, source][target] > 0
               let words = new Link(source, target)
               let tokenPairs = inference.TokenPairsIn(words)
               select new LinkEvent(source, target, tokenPairs, sure.GetValueOrDefault(words), possible.GetValueOrDefault(words)),
        ];

        var values = new Matrix();
        values.Reset(events.Length, features.Templates.Count);
        foreach ((int index, LinkEvent candidate) in events.Index())
        {
            scorer.Describe(candidate.Source, candidate.Target, values[index]);
        }

        return new LinkEvents(events, values, [.. scorer.SourceTraits], [.. scorer.TargetTraits]);
    }
}
