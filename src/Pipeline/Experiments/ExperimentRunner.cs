using MtPrep.Text;

namespace MtPrep.Pipeline;

/// <summary>The whole pipeline, from a corpus to a folder of results.</summary>
internal sealed class ExperimentRunner(
    Work work, CorpusStage reading, AlignmentStage alignment, AnnotationStage annotation, GrowthStage growth, EvaluationStage evaluation, OutputStage output)
{
    public RunResult Run(ExperimentConfig config, string folder)
    {
        Keyed<Corpus> corpus = reading.Run(config.Corpus);
        Keyed<AlignedCorpus> aligned = alignment.Run(corpus, config);
        Annotators annotators = annotation.Run(corpus, config);
        Keyed<Lot?[][]> lots = DrawLots(aligned.Value, config.Evaluation);
        GrownModels grown = growth.Run(aligned, lots, annotators, config);
        var data = new RunData(config, aligned.Value, lots.Value, annotators.Tagger.Value);
        var result = new RunResult(data, grown, evaluation.Run(data, grown));
        output.Run(result, folder);
        return result;
    }

    /// <summary>A pair with no links is left out: every gap would pass for a rift, and every word for untranslated.</summary>
    private Keyed<Lot?[][]> DrawLots(AlignedCorpus aligned, EvaluationOptions shares) => new(
        Lot.DrawAll(aligned.Corpus, (shard, pair) => aligned.Links[shard].Links[pair].Length > 0, shares.HeldOut, shares.Test, work),
        Checkpoints.Key(shares));
}
