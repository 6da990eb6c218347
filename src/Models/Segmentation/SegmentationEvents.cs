using MtPrep.MaxEnt.Templates;
using MtPrep.Models.Context.Kinds;
using MtPrep.Models.Context.Learning;
using MtPrep.Models.Context.Pairs;

namespace MtPrep.Models.Segmentation;

/// <summary>One event for each gap of a source sentence, from a <paramref name="sampleRate"/> of the pairs.</summary>
internal sealed class SegmentationEvents(SegmentationOptions options, double sampleRate) : IModelEvents
{
    public const int NoRift = 0;
    public const int Rift = 1;
    public const int Dependent = 1;

    private readonly List<(int Source, HashedPair Pair, DataSplit Split)> _hashed = [];

    public ExampleSet RiftExamples { get; } = new(["no rift", "rift"]);

    /// <summary>Test pairs whole, to judge the cuts that the segmenter makes in them.</summary>
    public List<AlignedPair> TestPairs { get; } = [];

    public bool Wants(AlignedPair pair, SplitAssignment assignment) => assignment.IsInSample(sampleRate);

    public void Collect(AlignedPair pair, SplitAssignment assignment)
    {
        if (!Wants(pair, assignment))
        {
            return;
        }

        bool[] isRift = Rifts.Find(pair.Source.Length, pair.Links, options.Rift);
        for (int gap = 1; gap < isRift.Length; gap++)
        {
            RiftExamples.Add(assignment.Split, new Example(pair.TaggedSource, Focus.GapBefore(gap), isRift[gap] ? Rift : NoRift));
        }

        if (options.Objective == CutObjective.Translation)
        {
            _hashed.Add((RiftExamples.Passages.Add(pair.TaggedSource), new HashedPair(pair), assignment.Split));
        }

        if (assignment.Split == DataSplit.Test)
        {
            TestPairs.Add(pair);
        }
    }

    /// <summary>
    /// The same gaps, each dependent to the degree that <see cref="GapDependence"/> finds. It frees what it reads, so
    /// call it once.
    /// </summary>
    public ExampleSet MeasureDependence()
    {
        var counts = new PairCounts();
        _hashed.ForEach(item => counts.Count(item.Pair));
        var dependence = new GapDependence(counts);
        var examples = new ExampleSet(["independent", "dependent"], RiftExamples.Passages);
        examples.Training.Packed.Capacity = RiftExamples.Training.Count;
        foreach ((int source, HashedPair pair, DataSplit split) in _hashed)
        {
            string[]? tags = examples.Passages.Unpack(source).Tags;
            for (int gap = 1; gap < pair.SourceLength; gap++)
            {
                float degree = dependence.Measure(pair, gap, tags?[gap - 1]);
                examples.Add(split, PackedExample.Of(source, Focus.GapBefore(gap), Dependent, degree));
            }
        }

        _hashed.Clear();
        return examples;
    }
}
