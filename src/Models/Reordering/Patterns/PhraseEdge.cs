using MtPrep.MaxEnt.Templates;
using MtPrep.Models.Context.Explaining;
using MtPrep.Models.Context.Learning;
using MtPrep.Models.Context.Pairs;
using MtPrep.Tagging.Features;
using MtPrep.Text.Tokens;

namespace MtPrep.Models.Reordering.Patterns;

/// <summary>The side of a match on which a phrase goes on. Its value is the step from one token to the next.</summary>
internal enum Direction
{
    Left = -1,
    Right = 1,
}

/// <summary>The outermost <paramref name="Token"/> of a phrase, and the probability that it ends just there.</summary>
internal readonly record struct Extent(int Token, float Probability);

/// <summary>How far the phrases at the two ends of a match reach.</summary>
internal sealed record PhraseEdges(PhraseEdge Left, PhraseEdge Right)
{
    public static PhraseEdges Of(ContextModel? left, ContextModel? right) =>
        new(new PhraseEdge(Direction.Left, left), new PhraseEdge(Direction.Right, right));
}

/// <summary>
/// How far the phrase at one end of a match reaches. <paramref name="GoesOn"/> is p(the phrase takes in the next word | a gap,
/// and that the ends swap). A corpus with too few swaps gives no such model, and then no phrase goes on.
/// </summary>
internal sealed record PhraseEdge(Direction Direction, ContextModel? GoesOn)
{
    public const int Ends = 0;
    public const int Continues = 1;

    /// <summary>The most tokens that a phrase takes in on one side.</summary>
    private const int MostTokens = 8;

    public static IReadOnlyList<string> Outcomes { get; } = ["end", "go on"];

    /// <summary>
    /// The events at each gap from the end <paramref name="head"/> of a swapped match to the edge of its phrase. That has the
    /// words which change places with the <paramref name="otherEnd"/> too, and any words with no link between them. On the
    /// left, a word that is translated after both ends has moved for a reason of its own.
    /// </summary>
    public static IEnumerable<Example> Find(AlignedPair pair, TargetPlaces places, int head, int otherEnd)
    {
        var edge = new PhraseEdge(head < otherEnd ? Direction.Left : Direction.Right, GoesOn: null);
        bool GoesAlong(int token) =>
            edge.Direction == Direction.Right
                ? places.AreSwapped(otherEnd, token)
                : places.AreSwapped(token, otherEnd) && !places.AreSwapped(token, head);

        int[] near = [.. edge.TokensBeyond(pair.Source, head)];
        int last = near.Where(places.IsLinked).TakeWhile(GoesAlong).LastOrDefault(head);
        int taken = Math.Abs(last - head);
        return near.Take(taken + 1)
            .Select((token, k) => new Example(pair.TaggedSource, edge.GapTo(token), k < taken ? Continues : Ends));
    }

    /// <summary>
    /// The likeliest edge among the gaps that <paramref name="canEnd"/>, with a probability of 0 if there is none:
    /// p(edge) = p(end | the edge) · Π p(go on | g), over the gaps g before it that are not <paramref name="isInside"/> a phrase.
    /// </summary>
    public Extent From(Sentence sentence, Passage passage, int head, Func<int, bool> isInside, Func<int, bool> canEnd)
    {
        var best = new Extent(head, 0);
        float reached = 1;
        for (int last = head; reached > best.Probability; last += (int)Direction)
        {
            int next = last + (int)Direction;
            int gap = GapTo(next).Start;
            if (isInside(gap))
            {
                continue;
            }

            float goesOn = CanTake(sentence, head, next) ? GoesOn?.PredictYes(passage, GapTo(next)) ?? 0 : 0;
            if (reached * (1 - goesOn) > best.Probability && canEnd(gap))
            {
                best = new Extent(last, reached * (1 - goesOn));
            }

            reached *= goesOn;
        }

        return best;
    }

    /// <summary>Why a phrase went no further than its <paramref name="last"/> token; null if it could not have.</summary>
    public Explanation? Explain(Sentence sentence, Passage passage, int last)
    {
        int next = last + (int)Direction;
        return GoesOn is not null && PhraseRules.CanHold(sentence, next)
            ? Explanation.Of($"end it at “{passage.Forms[last]}”, p(end)", GoesOn, new Example(passage, GapTo(next), Ends))
            : null;
    }

    private static bool CanTake(Sentence sentence, int head, int token) =>
        Math.Abs(token - head) <= MostTokens && PhraseRules.CanHold(sentence, token);

    /// <summary>The gap that a phrase crosses to take in this token.</summary>
    private Focus GapTo(int token) => Focus.GapBefore(Direction == Direction.Right ? token : token + 1);

    private IEnumerable<int> TokensBeyond(Sentence sentence, int head) =>
        Enumerable.Range(1, MostTokens)
            .Select(steps => head + (steps * (int)Direction))
            .TakeWhile(token => CanTake(sentence, head, token));
}
