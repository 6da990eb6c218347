using System.ComponentModel;
using Microsoft.Extensions.DependencyInjection;
using MtPrep.Alignment.Gold;
using MtPrep.Alignment.Options;
using MtPrep.Alignment.Storage;
using MtPrep.Core.Hashing;
using MtPrep.Core.Options;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Core.Yaml;
using MtPrep.Execution.Tasks;
using MtPrep.Pipeline.Aligning;
using MtPrep.Pipeline.Corpus;
using MtPrep.Text.Tokens;

namespace MtPrep.Cli.Aligning;

internal sealed record AlignScaleOptions : ScaleOptions
{
    [Description("The folder in which training keeps the corpus's shards. By default, the system's temporary folder.")]
    [FilePath]
    [NoEffectOnResults]
    public string? TempDir { get; init; }
}

/// <summary>read → train an aligner, update a saved one or take it as it is → learn from any gold.</summary>
internal sealed record AlignerJob(CorpusOptions Input, AlignmentOptions Options, AlignScaleOptions Scale)
{
    /// <summary>The model file that the <see cref="Saved"/> aligner came from. Its other parts are kept.</summary>
    public ModelBundle? File { get; init; }

    public SavedAligner? Saved { get; init; }

    public bool Updates { get; init; }

    public (TrainingCorpus Corpus, ModelBundle File) Run(IServiceProvider steps, bool keepsText)
    {
        var goldStep = steps.GetRequiredService<GoldStep>();
        var training = steps.GetRequiredService<AlignerTraining>();
        var tokens = new TokenRules(Input.Tokenized, Saved?.Edition ?? Edition.Second);
        var dictionary = steps.GetRequiredService<AligningStep>().ReadDictionary(Options.Dictionary, tokens);
        Keyed<TrainingCorpus> corpus = steps.GetRequiredService<CorpusStep>().Run(Input, new CleaningOptions(), tokens.Edition);
        GoldStandard? gold = goldStep.Read(corpus.Value.Text, Options);
        if (!keepsText)
        {
            corpus.Value.Text.Files.Delete();
        }

        SavedAligner aligner = Saved ?? new(training.Train(corpus, Options, dictionary).Value, Options, Input.Tokenized);
        List<string> learned = [];
        if (Updates)
        {
            aligner = aligner with { Model = training.Update(aligner.Model, corpus, Options.Passes, dictionary.Value) };
            learned.Add($"{corpus.Value.PairCount} pairs");
        }

        if (gold?.ReadWith(aligner.Model, steps.GetRequiredService<Work>().Monitor) is { } pairs)
        {
            aligner = aligner.With(goldStep.Learn(aligner.Model, pairs, aligner.Decoding));
            learned.Add($"{pairs.Length} gold pairs");
        }

        ModelBundle? revised = File?.Revised(AlignerFormat.Part, aligner, string.Join(" and ", learned));
        return (corpus.Value, revised ?? NewFile(corpus.Value, aligner));
    }

    private ModelBundle NewFile(TrainingCorpus corpus, SavedAligner aligner)
    {
        string settings = OptionYaml.Format(Options, portable: true) + OptionYaml.Format(Scale, portable: true);
        return ModelBundle.Create("align", $"{corpus.PairCount} pairs", settings).With(AlignerFormat.Part, aligner);
    }
}
