using System.ComponentModel;
using MtPrep.Core.Options;
using MtPrep.Execution.Slurm;
using MtPrep.Execution.Tasks;
using MtPrep.Models.Context.Kinds;
using MtPrep.Models.Context.Learning;
using MtPrep.Models.Reordering;
using MtPrep.Pipeline.Aligning;
using MtPrep.Pipeline.Applying;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Growing;
using MtPrep.Pipeline.Reading;
using MtPrep.Pipeline.SentencePairing;

namespace MtPrep.Pipeline.Configuration;

internal enum Executor
{
    Local,
    Slurm,
}

/// <summary>Everything that a run depends on. Each property is a key of the YAML file, in snake case.</summary>
internal sealed partial record ExperimentConfig : ScaleOptions
{
    /// <summary>The defaults, with a section for each kind of model.</summary>
    public ExperimentConfig(IReadOnlyList<IModelKind> kinds)
    {
        Kinds = kinds;
        OptionSection SectionOf(IModelKind kind) => new(kind.Name, kind.Description, kind.DefaultOptions);
        Models = new OptionSections([.. kinds.DistinctBy(kind => kind.Name).Select(SectionOf)]);
    }

    [Description("The parallel corpus.")]
    public RunCorpusOptions Corpus { get; init; } = new();

    [Description("How sentences are paired, if the corpus is documents and their translations.")]
    public RunPairingOptions Pairing { get; init; } = new();

    [Description("Which pairs to drop before learning. By default, none.")]
    public CleaningOptions Cleaning { get; init; } = new();

    [Description("The word aligner.")]
    public RunAlignmentOptions Alignment { get; init; } = new();

    [Description("The part-of-speech tagger of the source language.")]
    public RunTaggerOptions Tagger { get; init; } = new();

    [Description("The word classes, learned for each language from the corpus.")]
    public ClassOptions Classes { get; init; } = new();

    [Description("The pairs that are set aside from training.")]
    public EvaluationOptions Evaluation { get; init; } = new();

    public OptionSections Models { get; init; }

    [Description("Further files to write.")]
    public OutputOptions Output { get; init; } = new();

    [Description("Where the work on each shard is done: in this process, or in Slurm job arrays. The results are the same.")]
    [NoEffectOnResults]
    public Executor Executor { get; init; } = Executor.Local;

    [Description("What each task asks of Slurm, with executor: slurm.")]
    [NoEffectOnResults]
    public SlurmOptions Slurm { get; init; } = new();

    internal IReadOnlyList<IModelKind> Kinds { get; }

    internal ReorderingOptions Reordering => (ReorderingOptions)Models[ReorderingOptions.Section];

    internal IEnumerable<ModelRequest> Requests =>
        Kinds.Select(kind => new ModelRequest(kind, (ContextOptions)Models[kind.Name]));

    /// <summary>What is wrong with settings that are each valid.</summary>
    internal string? Conflict()
    {
        if (Corpus is { Builtin: null, NamesFiles: false })
        {
            return "no corpus. Under 'corpus:', give 'source' and 'target', or 'input'.";
        }

        if (Corpus.Source is [] && Pairing.AppliesTo(Corpus))
        {
            return "pairing is for documents and their translations. Under 'corpus:', give them as 'source' and 'target'.";
        }

        if (Cleaning.MinScore is not null && Alignment.Links is not null)
        {
            return "cleaning.min_score needs the aligner's scores, and ready-made links have none. Drop one of them.";
        }

        if (Cleaning is { Filter: false, FilterThreshold: not 0 })
        {
            return "cleaning.filter_threshold has no effect without the filter. Add cleaning.filter: true.";
        }

        if (Cleaning is { Filter: false, Ignore.Count: > 0 })
        {
            return "cleaning.ignore has no effect without the filter. Add cleaning.filter: true.";
        }

        if (Alignment is { Gold: not null, Links: not null })
        {
            return "alignment.gold teaches the aligner, and with ready-made links none is trained. Drop one of them.";
        }

        return Corpus.Conflict("corpus.")
            ?? Pairing.Conflict("pairing.")
            ?? AlignmentChecks.Conflict(Alignment)
            ?? Requests.Select(request => request.Options.Conflict).FirstOrDefault(problem => problem is not null)
            ?? Budget.Conflict("memory_budget", MemoryShares.LeastToRun)
            ?? (Executor == Executor.Slurm ? Slurm.Conflict(Budget) : null);
    }
}
