using MtPrep.Text;

namespace MtPrep.Pipeline;

/// <summary>The whole pipeline, from a corpus to a folder of results.</summary>
internal sealed class Experiment(
    Work work,
    CorpusStage reading,
    CleaningStage cleaning,
    AlignmentStage alignment,
    AnnotationStage annotation,
    GrowthStage growth,
    EvaluationStage evaluation,
    OutputStage output
)
{
    public RunResult Run(ExperimentConfig config, string folder)
    {
        var clock = new StageClock();
        (Keyed<Corpus> corpus, Rejection[][] verdicts) = clock.Lap(
            "Reading",
            cleaning.ByText(reading.Run(config.Corpus), config.Cleaning)
        );
        Keyed<AlignedCorpus> aligned = clock.Lap(
            "Alignment",
            cleaning.ByScore(alignment.Run(corpus, config), verdicts, config.Cleaning)
        );
        Annotators annotators = clock.Lap("Word classes and tagger", annotation.Run(corpus, config));
        var data = new RunData(
            config,
            aligned.Value,
            verdicts,
            DrawLots(aligned.Value, config.Evaluation),
            annotators.Tagger.Value
        );
        GrownModels grown = clock.Lap(
            "Events and growth",
            growth.Run(new(data, Checkpoints.Key(aligned.Key, config.Evaluation)), annotators)
        );
        var result = new RunResult(data, grown, clock.Lap("Evaluation", evaluation.Run(data, grown)));
        output.Run(result, folder, clock);
        return result;
    }

    /// <summary>A pair with no links is left out: every gap would pass for a rift, and every word for untranslated.</summary>
    private Lot?[][] DrawLots(AlignedCorpus aligned, EvaluationOptions shares) =>
        Lot.DrawAll(
            aligned.Corpus,
            (shard, pair) => aligned.Links[shard].Links[pair].Length > 0,
            shares.HeldOut,
            shares.Test,
            work
        );
}
