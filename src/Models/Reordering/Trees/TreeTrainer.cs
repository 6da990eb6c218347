using MtPrep.Core.Workers;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Streaming;
using MtPrep.Models.Context.Learning;
using MtPrep.Tagging.Features;

namespace MtPrep.Models.Reordering.Trees;

/// <summary>Grows tree models.</summary>
internal sealed class TreeTrainer(ReorderingOptions options, TreeEvents events, WordAttributes usual, Work work)
{
    /// <summary>A draft learns from no more sentences than this.</summary>
    public const int DraftSentences = 100_000;

    /// <summary>After the first pass, reading more sentences than this in all gains too little for the time.</summary>
    private const int MostVisits = 320_000;

    private const int FeaturesForWord = 4;

    /// <exception cref="LearningException">There are too few sentences.</exception>
    public TreeModel Train()
    {
        bool hasTags = events.HeldOut.Any(sentence => sentence.Passage.Tags is not null);
        return Grow(hasTags ? TreeTemplates.Tagged : TreeTemplates.Untagged, MostVisits);
    }

    /// <summary>A quick model that reads only folded words. It is good enough to align the corpus again in its order.</summary>
    /// <exception cref="LearningException">There are too few sentences.</exception>
    public TreeModel Draft() => Grow(TreeTemplates.Draft, DraftSentences);

    public static long BytesToGrow(ReorderingOptions options, double words) =>
        OnlineLearner.BytesFor(options, (long)(FeaturesForWord * words));

    private TreeModel Grow(TreeTemplates templates, int mostVisits)
    {
        PlacedSentence[] training = events.Training;
        PlacedSentence[] heldOut = events.HeldOut;
        if (training.Length < ContextLearner.MinTrainingEvents || heldOut.Length == 0)
        {
            throw new LearningException(
                $"too few sentences with two links: {training.Length} for training and {heldOut.Length} held out, "
                    + $"where {ContextLearner.MinTrainingEvents} and 1 are needed"
            );
        }

        var attributes = TreeAttributes.Learn(usual, training.Take(DraftSentences).Select(sentence => sentence.Passage));
        var likelihood = new SwapLikelihood(new TreeFeatures(templates, attributes));
        var learner = new OnlineLearner(options, FeaturesForWord * training.Sum(sentence => (long)sentence.Passage.Length));
        var grower = new StreamingGrower<PlacedSentence>(likelihood.Learn, likelihood.Measure);
        StreamedModel grown = grower.Grow(training, heldOut, learner, options.Patience, mostVisits, work);
        return new TreeModel(templates, attributes, grown, CharacterBonds.Learn(training), options.Threshold);
    }
}
