using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Alignment;
using MtPrep.Core.Options;
using MtPrep.Models.Reordering;
using MtPrep.Models.Segmentation;
using MtPrep.Models.WordSense;
using MtPrep.Tagging.Taggers;

namespace MtPrep.Pipeline;

/// <summary>Everything that a run depends on. Each property is a key of the YAML file, in snake case.</summary>
internal sealed record ExperimentConfig : ScaleOptions
{
    [Description("The parallel corpus.")]
    public ExperimentCorpus Corpus { get; init; } = new();

    [Description("Which pairs to drop before learning. By default, none.")]
    public CleaningOptions Cleaning { get; init; } = new();

    [Description("The word aligner.")]
    public ExperimentAlignment Alignment { get; init; } = new();

    [Description("The part-of-speech tagger of the source language.")]
    public ExperimentTagger Tagger { get; init; } = new();

    [Description("The word classes, learned for each language from the corpus.")]
    public ClassOptions Classes { get; init; } = new();

    [Description("The pairs that are kept from training.")]
    public EvaluationOptions Evaluation { get; init; } = new();

    [Description("How target words are rendered in the source, in context.")]
    public WordSenseOptions WordSense { get; init; } = new();

    [Description("When a source phrase swaps its words in the target.")]
    public ReorderingOptions Reordering { get; init; } = new();

    [Description("Where a source sentence can be cut.")]
    public SegmentationOptions Segmentation { get; init; } = new();

    [Description("Further files to write.")]
    public OutputOptions Output { get; init; } = new();

    [Description("Where the work on each shard is done: in this process, or in Slurm job arrays. The results are the same.")]
    [NoEffectOnResults]
    public Executor Executor { get; init; } = Executor.Local;

    [Description("What each task asks of Slurm, with executor: slurm.")]
    [NoEffectOnResults]
    public SlurmOptions Slurm { get; init; } = new();
}

internal enum Executor
{
    Local,
    Slurm,
}

internal enum BuiltInCorpus
{
    /// <summary>The French and English messages of the installed .NET SDK.</summary>
    Sdk,

    /// <summary>A small model-written corpus.</summary>
    Sample,
}

internal sealed record ExperimentCorpus : CorpusOptions
{
    [Description(
        "A French-English corpus that needs no file: the messages of the installed .NET SDK, or a small model-written sample."
    )]
    public BuiltInCorpus? Builtin { get; init; }
}

internal sealed record ExperimentAlignment : AlignmentOptions
{
    [Description("Ready-made links, in Pharaoh or GIZA++ A3 format, to use in place of training an aligner.")]
    [FilePath]
    public string? Links { get; init; }
}

internal sealed record ExperimentTagger : TaggerOptions
{
    [Description(
        "A CoNLL-U treebank to train on. French has a built-in tagger; another language without a treebank goes untagged."
    )]
    [FilePath]
    public string? Treebank { get; init; }
}

internal sealed record ClassOptions : OptionSet
{
    [Description("The number of classes.")]
    [Range(2, 1000)]
    public int Count { get; init; } = 64;
}

internal sealed record EvaluationOptions : OptionSet
{
    [Description("The share of pairs that decide when growth stops.")]
    [Range(0.001, 0.45)]
    public double HeldOut { get; init; } = 0.1;

    [Description("The share of pairs that the models are measured on.")]
    [Range(0.001, 0.45)]
    public double Test { get; init; } = 0.1;

    internal double Training => 1 - HeldOut - Test;
}

internal sealed record OutputOptions : OptionSet
{
    [Description("Also write the tokenised corpus with its source reordered, and the links that go with it.")]
    public bool ReorderedCorpus { get; init; }
}
