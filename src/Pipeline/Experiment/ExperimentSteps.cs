using MtPrep.Alignment.Storage;
using MtPrep.Checks.Filtering;
using MtPrep.Core.Files;
using MtPrep.Core.Hashing;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Core.Yaml;
using MtPrep.Execution.Merging;
using MtPrep.Execution.Shards;
using MtPrep.MaxEnt.Model;
using MtPrep.Models.Context.Kinds;
using MtPrep.Models.Reordering;
using MtPrep.Pipeline.Aligning;
using MtPrep.Pipeline.Applying;
using MtPrep.Pipeline.Configuration;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Filtering;
using MtPrep.Pipeline.Growing;
using MtPrep.Pipeline.Loading;
using MtPrep.Pipeline.Reporting;
using MtPrep.Pipeline.SentencePairing;
using MtPrep.Tagging.Storage;
using MtPrep.Tagging.Taggers;

namespace MtPrep.Pipeline.Experiment;

/// <summary>The whole pipeline, from a corpus to a folder of results.</summary>
internal sealed class ExperimentSteps(
    PairingStep pairing,
    CorpusStep reading,
    AligningStep aligning,
    FilteringStep filtering,
    HoldingOutStep holdingOut,
    SplittingStep splitting,
    AnnotatingStep annotating,
    RealigningStep realigning,
    GrowingStep growing,
    ApplyingStep applying,
    Joiner joiner,
    Work work
)
{
    /// <summary>The paths of all that <see cref="Run"/> writes.</summary>
    public static IEnumerable<string> OutputsOf(ExperimentConfig config, string folder) =>
        CorpusFilesOf(config)
            .Concat([RunResult.ConfigName, RunResult.MetricsName, RunResult.ReportName, RunResult.ModelName])
            .Select(name => Path.Combine(folder, name));

    public RunResult Run(ExperimentConfig config, string folder)
    {
        var clock = new StepClock();
        Keyed<TrainingCorpus> corpus = config.Pairing.AppliesTo(config.Corpus)
            ? pairing.Run(config.Corpus, config.Pairing, config.Cleaning)
            : reading.Run(config.Corpus, config.Cleaning);
        clock.Finished("Reading");

        Keyed<AlignedCorpus> aligned = aligning.Run(corpus, config.Alignment, config.Corpus);
        (aligned, MaxEntModel? filter) = filtering.Run(aligned, config.Cleaning);
        aligned = holdingOut.Run(aligned, config.Cleaning);
        Keyed<SplitCorpus> data = splitting.Run(aligned, config.Cleaning.MinScore, config.Evaluation);
        clock.Finished("Alignment");

        Annotators annotators = annotating.Run(corpus, config.Classes, config.Tagger, config.Corpus.SourceLanguage);
        WarnIfPatternsLackTags(config.Reordering, annotators);
        clock.Finished("Word classes and tagger");

        if (config.Reordering.Realigns && config.Alignment.Links is null)
        {
            data = realigning.Run(data, aligned.Value.Gold, annotators, config.Alignment);
            clock.Finished("Second alignment");
        }

        (IGrownModel[] models, ShardFiles? events) = growing.Run(data, annotators, config.Requests);
        ModelBundle modelFile = Bundle(config, data.Value, annotators.Tagger.Value, models).With(FilterFormat.Part, filter);
        clock.Finished("Events and growth");

        var preparer = new Keyed<Preparer>(Preparer.ForAny(modelFile), ContentKey.Of(data.Key, annotators.Tagger.Key, config));
        var loaded = new LoadedModel(modelFile, config.Corpus.Tokenized);
        (ShardFiles lines, RunResult result) = work.Both(
            () => applying.Run(data.Value.Shards with { Tags = events }, preparer, config.Output, config.Cleaning),
            () => Evaluate(config, data.Value, models, loaded, preparer.Value, annotators.Tagger.Value)
        );
        events?.Delete();
        clock.Finished("Preparing and evaluation");

        OutputFile.CreateFolder(folder);
        using var outputs = new OutputSet(OutputsOf(config, folder), work);
        OutputFile Named(string name) => outputs[Path.Combine(folder, name)];
        OutputFile report = Named(RunResult.ReportName);
        void WriteResults()
        {
            joiner.JoinOnNodes(corpus.Value.Layout, lines, [.. CorpusFilesOf(config).Select(Named)]);
            Named(RunResult.ConfigName).Write(OptionYaml.Format(config));
            Named(RunResult.MetricsName).Write(IndentedJson.Format(result.Metrics));
            modelFile.WriteTo(Named(RunResult.ModelName));
        }

        work.Both(WriteResults, () => report.Write(HtmlReport.Format(result, clock.Costs)));
        outputs.Commit();
        lines.Delete();
        return result;
    }

    private static IEnumerable<string> CorpusFilesOf(ExperimentConfig config) =>
        CorpusFile.For(config.Output, config.Cleaning).Select(file => file.Name);

    private RunResult Evaluate(
        ExperimentConfig config, SplitCorpus data, IGrownModel[] models, LoadedModel model, Preparer preparer, Tagger? tagger)
    {
        TestSet test = data.ReadTestSet(tagger, work);
        LinkOrigin links = config.Alignment.Links is null ? LinkOrigin.Automatic : LinkOrigin.Imported;
        return new RunResult(data, models, model, preparer, test, MetricsFile.Measure(data, models, test, links), links);
    }

    private void WarnIfPatternsLackTags(ReorderingOptions reordering, Annotators annotators)
    {
        if (reordering is { Enabled: true, Method: ReorderingMethod.Patterns } && annotators.Tagger.Value is null)
        {
            work.Monitor.Warn(
                "the source is not French and no tagger.treebank is given, so reordering by patterns is skipped. "
                    + "Set reordering.method: tree, which needs no tagger. "
                    + "If the source is French, set corpus.source_language: fr."
            );
        }
    }

    private static ModelBundle Bundle(ExperimentConfig config, SplitCorpus data, Tagger? tagger, IGrownModel[] models)
    {
        var aligner = new SavedAligner(data.Aligner, data.Aligner.DecodingFor(config.Alignment), config.Corpus.Tokenized);
        ModelBundle file = ModelBundle
            .Create("run", $"{data.Corpus.PairCount} pairs", OptionYaml.Format(config, portable: true))
            .With(AlignerFormat.Part, aligner)
            .With(TaggerFormat.Part, tagger);
        foreach (IGrownModel model in models)
        {
            model.AddTo(file);
        }

        return file;
    }
}
