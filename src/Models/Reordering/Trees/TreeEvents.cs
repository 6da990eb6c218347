using MtPrep.Models.Context.Kinds;
using MtPrep.Models.Context.Pairs;

namespace MtPrep.Models.Reordering.Trees;

/// <summary>The sentences of a <paramref name="sampleRate"/> of the pairs. Their word pairs are too many to keep.</summary>
internal sealed class TreeEvents(double sampleRate) : IModelEvents
{
    private const int MostHeldOut = 3000;
    private const int MostTested = 5000;

    private readonly List<PlacedSentence> _training = [];
    private readonly List<PlacedSentence> _heldOut = [];
    private readonly List<(AlignedPair Pair, uint Hash)> _test = [];

    /// <summary>
    /// With the held-out sentences that are not needed, in the order of their hashes, which is as good as random.
    /// </summary>
    public PlacedSentence[] Training => [.. Shuffled(_training.Concat(Shuffled(_heldOut).Skip(MostHeldOut)))];

    public PlacedSentence[] HeldOut => [.. Shuffled(_heldOut).Take(MostHeldOut)];

    public AlignedPair[] Test => [.. _test.OrderBy(item => item.Hash).Take(MostTested).Select(item => item.Pair)];

    public bool Wants(AlignedPair pair, SplitAssignment assignment) =>
        assignment.IsInSample(sampleRate) && pair.Links.Length > 1;

    public void Collect(AlignedPair pair, SplitAssignment assignment)
    {
        if (!Wants(pair, assignment))
        {
            return;
        }

        if (assignment.Split == DataSplit.Test)
        {
            _test.Add((pair, assignment.SampleRank));
            return;
        }

        var sentence = new PlacedSentence(
            pair.TaggedSource,
            new TargetPlaces(pair.Source.Length, pair.Links),
            assignment.SampleRank
        );
        (assignment.Split == DataSplit.Training ? _training : _heldOut).Add(sentence);
    }

    private static IEnumerable<PlacedSentence> Shuffled(IEnumerable<PlacedSentence> sentences) =>
        sentences.OrderBy(sentence => sentence.Hash);
}
