using MtPrep.MaxEnt.Templates;
using MtPrep.Models.Context.Kinds;
using MtPrep.Models.Context.Learning;
using MtPrep.Models.Context.Pairs;

namespace MtPrep.Models.Segmentation;

/// <summary>One event for each gap of a source sentence, from a <paramref name="sampleRate"/> of the pairs.</summary>
internal sealed class SegmentationEvents(RiftDefinition definition, double sampleRate) : IModelEvents
{
    public const int NoRift = 0;
    public const int Rift = 1;

    public ExampleSet Examples { get; } = new(["no rift", "rift"]);

    /// <summary>Test pairs whole, to judge the cuts that the segmenter makes in them.</summary>
    public List<AlignedPair> TestPairs { get; } = [];

    public bool Wants(AlignedPair pair, SplitAssignment assignment) => assignment.IsInSample(sampleRate);

    public void Collect(AlignedPair pair, SplitAssignment assignment)
    {
        if (!Wants(pair, assignment))
        {
            return;
        }

        bool[] isRift = Rifts.Find(pair.Source.Length, pair.Links, definition);
        for (int gap = 1; gap < isRift.Length; gap++)
        {
            Examples.Add(assignment.Split, new Example(pair.TaggedSource, Focus.GapBefore(gap), isRift[gap] ? Rift : NoRift));
        }

        if (assignment.Split == DataSplit.Test)
        {
            TestPairs.Add(pair);
        }
    }
}
