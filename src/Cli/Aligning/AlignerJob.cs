using System.ComponentModel;
using Microsoft.Extensions.DependencyInjection;
using MtPrep.Alignment.Gold;
using MtPrep.Alignment.Options;
using MtPrep.Alignment.Storage;
using MtPrep.Checks.Filtering;
using MtPrep.Core.Files;
using MtPrep.Core.Hashing;
using MtPrep.Core.Options;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Core.Yaml;
using MtPrep.Corpora.Records;
using MtPrep.Execution.Caching;
using MtPrep.Execution.Memory;
using MtPrep.Execution.Slurm;
using MtPrep.Execution.Tasks;
using MtPrep.Pipeline.Aligning;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Experiment;
using MtPrep.Pipeline.Growing;
using MtPrep.Pipeline.Reading;
using MtPrep.Text.Tokens;

namespace MtPrep.Cli.Aligning;

internal sealed record AlignScaleOptions : ScaleOptions
{
    [Description("The folder in which training keeps the corpus's shards. By default, the system's temporary folder.")]
    [FilePath]
    [NoEffectOnResults]
    public string? TempDir { get; init; }

    internal string? Conflict => Budget.Conflict("--memory-budget", MemoryShares.LeastToAlign);
}

/// <summary>A job's corpus and model file, and the steps that made them.</summary>
internal sealed record LearnedAligner(Keyed<TrainingCorpus> Corpus, ModelBundle File, IServiceProvider Steps)
{
    /// <summary>The threads that the memory budget allows.</summary>
    public Work Work => Steps.GetRequiredService<Work>();
}

/// <summary>read → train an aligner, update a saved one or take it as it is → learn from any gold → train a filter.</summary>
internal sealed record AlignerJob(CorpusOptions Input, AlignmentOptions Options, AlignScaleOptions Scale)
{
    /// <summary>The model file that the <see cref="Saved"/> aligner came from. Its other parts are kept.</summary>
    public ModelBundle? File { get; init; }

    public SavedAligner? Saved { get; init; }

    public bool Updates { get; init; }

    /// <summary>Whether the corpus's text is needed after training.</summary>
    public bool KeepsText { get; init; }

    /// <summary>Whether a new model file gets a filter too.</summary>
    public bool LearnsFilter { get; init; }

    /// <summary>Without one, the shards are temporary.</summary>
    public WorkFolder? Folder { get; init; }

    /// <summary>For a command that was given a model, and may also have been given flags that only training reads.</summary>
    public static void RefuseForTrained(IEnumerable<string> trainingFlags)
    {
        if (trainingFlags.FirstOrDefault() is { } flag)
        {
            throw new ConfigurationException($"{flag} is for training, and --model is already trained. Drop one of them.");
        }
    }

    /// <summary>Hands the result to <paramref name="use"/>, while the corpus is still on the disk.</summary>
    public void Run(Work work, Action<LearnedAligner> use)
    {
        MemoryGuard.Start(Scale.Budget, work.Monitor);
        if (Folder is null)
        {
            RunInTemporaryFolder(work, use);
            return;
        }

        string folder = ShellPath.Of(Folder.Path);
        using var cache = Cache.InRunFolder(folder, Build.KeyOf(ModelKinds.BuiltIn), work.Monitor);
        using SlurmExecutor? cluster =
            Folder.Slurm is { } slurm ? new(slurm, Scale.Budget, PrintTask.FormatOfAll(work), folder, work) : null;
        using ServiceProvider steps = Wiring.Compose(cache, Scale, work, cluster: cluster);
        use(Learn(steps));
        cache.Prune();
    }

    private void RunInTemporaryFolder(Work work, Action<LearnedAligner> use)
    {
        string folder = TemporaryFolder.NewPath(Scale.TempDir);
        try
        {
            using var cache = Cache.Temporary(folder, work.Monitor);
            using ServiceProvider steps = Wiring.Compose(cache, Scale, work);
            use(Learn(steps));
        }
        catch (InputException error) when (error.Message.StartsWith(folder, StringComparison.Ordinal))
        {
            throw new InputException($"{error.Message} The corpus's shards go where --temp-dir says.", error);
        }
    }

    private LearnedAligner Learn(IServiceProvider steps)
    {
        var work = steps.GetRequiredService<Work>();
        var goldStep = steps.GetRequiredService<GoldStep>();
        var training = steps.GetRequiredService<AlignerTraining>();
        var tokens = new TokenRules(Input.Tokenized, Saved?.Edition ?? Edition.Second);
        var dictionary = steps.GetRequiredService<AligningStep>().ReadDictionary(Options.Dictionary, tokens);
        Keyed<TrainingCorpus> corpus = steps.GetRequiredService<CorpusStep>().Run(Input, new CleaningOptions(), tokens.Edition);
        GoldStandard? gold = goldStep.Read(corpus.Value.Text, Options);
        TextPair[] sample = LearnsFilter && File is null ? [.. corpus.Value.Text.Sample(FilterTrainer.SamplePairs)] : [];
        if (!KeepsText && Folder is null)
        {
            corpus.Value.Text.Files.Delete();
        }

        SavedAligner aligner = Saved ?? new(training.Train(corpus, Options, dictionary).Value, Options, Input.Tokenized);
        List<string> learned = [];
        if (Updates)
        {
            aligner = aligner with { Model = training.Update(aligner.Model, corpus, Options.Passes, dictionary) };
            learned.Add($"{corpus.Value.PairCount} pairs");
        }

        if (gold?.ReadWith(aligner.Model, work.Monitor) is { } pairs)
        {
            aligner = aligner.With(goldStep.Learn(aligner.Model, pairs, aligner.Decoding));
            learned.Add($"{pairs.Length} gold pairs");
        }

        ModelBundle? revised = File?.Revised(AlignerFormat.Part, aligner, string.Join(" and ", learned));
        ModelBundle file = revised ?? NewFile(corpus.Value, aligner);
        return new(corpus, file.With(FilterFormat.Part, FilterTrainer.Train(aligner.Model, sample, tokens, work)), steps);
    }

    private ModelBundle NewFile(TrainingCorpus corpus, SavedAligner aligner)
    {
        string settings = OptionYaml.Format(Options, portable: true) + OptionYaml.Format(Scale, portable: true);
        return ModelBundle.Create("align", $"{corpus.PairCount} pairs", settings).With(AlignerFormat.Part, aligner);
    }
}
