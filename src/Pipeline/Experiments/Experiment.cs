namespace MtPrep.Pipeline;

/// <summary>The whole pipeline, from a corpus to a folder of results.</summary>
internal sealed class Experiment(
    CorpusStage reading,
    AlignmentStage alignment,
    FateStage fates,
    AnnotationStage annotation,
    GrowthStage growth,
    EvaluationStage evaluation,
    OutputStage output
)
{
    public RunResult Run(ExperimentConfig config, string folder)
    {
        var clock = new StageClock();
        Keyed<Corpus> corpus = clock.Lap("Reading", reading.Run(config));
        Keyed<AlignedCorpus> aligned = alignment.Run(corpus, config);
        (Keyed<AlignedShards> shards, Census census) = clock.Lap("Alignment", fates.Run(aligned, config));
        Annotators annotators = clock.Lap("Word classes and tagger", annotation.Run(corpus, config));
        var data = new RunData(config, aligned.Value, shards.Value, census, annotators.Tagger.Value);
        GrownModels grown = clock.Lap("Events and growth", growth.Run(new(data, shards.Key), annotators));
        var result = new RunResult(data, grown, clock.Lap("Evaluation", evaluation.Run(data, grown)));
        output.Run(new(result, Checkpoints.Key(shards.Key, annotators.Tagger.Key, config)), folder, clock);
        return result;
    }
}
