using MtPrep.Alignment.Links;
using MtPrep.MaxEnt.Templates;
using MtPrep.Models.Context.Learning;
using MtPrep.Tagging.Features;
using MtPrep.Text.Tokens;

namespace MtPrep.Models.Segmentation;

/// <summary>One event for each gap of a source sentence. Only a <paramref name="sampleRate"/> of the pairs is kept.</summary>
internal sealed class SegmentationEvents(SegmentationOptions options, double sampleRate)
{
    public ExampleSet Examples { get; } = new(["no rift", "rift"]);

    /// <summary>Test sentences whole, to judge the cuts that the segmenter makes in them.</summary>
    public List<(Sentence Sentence, Passage Passage, Link[] Links)> TestSentences { get; } = [];

    public void Collect(Sentence sentence, Passage source, Link[] links, Lot lot)
    {
        if (!lot.IsAmong(sampleRate))
        {
            return;
        }

        bool[] rifts = Rifts.Find(source.Length, links, options.Rift);
        for (int gap = 1; gap < source.Length; gap++)
        {
            Examples[lot.Part].Add(new Example(source, Focus.GapBefore(gap), rifts[gap] ? 1 : 0));
        }

        if (lot.Part == Part.Test)
        {
            TestSentences.Add((sentence, source, links));
        }
    }

    public void Append(SegmentationEvents other)
    {
        Examples.Append(other.Examples);
        TestSentences.AddRange(other.TestSentences);
    }
}
