using Microsoft.Extensions.DependencyInjection;
using MtPrep.Alignment.Gold;
using MtPrep.Alignment.Options;
using MtPrep.Alignment.Storage;
using MtPrep.Checks.Filtering;
using MtPrep.Core.Hashing;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Core.Yaml;
using MtPrep.Corpora.Records;
using MtPrep.Execution.Tasks;
using MtPrep.MaxEnt.Model;
using MtPrep.Pipeline.Aligning;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Loading;
using MtPrep.Pipeline.Reading;

namespace MtPrep.Pipeline.Jobs;

/// <summary>What is to be learned from a corpus: a new aligner, or more for a saved one. The result is a model file.</summary>
internal sealed record AlignerRequest(AlignmentOptions Options)
{
    /// <summary>The model to go on from. Its other parts are kept.</summary>
    public LoadedModel? Saved { get; init; }

    /// <summary>Whether the saved aligner learns from the corpus, or else only from any gold.</summary>
    public bool Updates { get; init; }

    /// <summary>Whether a new model file gets a filter too.</summary>
    public bool LearnsFilter { get; init; }

    /// <summary>Whether the corpus's text is needed afterwards. If not, it leaves the disk before training.</summary>
    public bool KeepsText { get; init; }

    public LoadedModel LearnFrom(Keyed<TrainingCorpus> corpus, IServiceProvider steps)
    {
        var learning = steps.GetRequiredService<AlignerLearning>();
        CorpusText text = corpus.Value.Text;
        Guidance guidance = learning.ReadGuidance(text, Options);
        TextPair[] filterSample = LearnsFilter && Saved is null ? [.. corpus.Value.SoundSample(FilterTrainer.SamplePairs)] : [];
        if (!KeepsText)
        {
            text.Files.Delete();
        }

        string pairs = $"{corpus.Value.PairCount} pairs";
        if (Saved is not null)
        {
            (SavedAligner taught, GoldPair[] gold) = Updates
                ? learning.Update(Saved.Aligner, corpus, Options.Passes, guidance)
                : learning.LearnFromGold(Saved.Aligner, guidance);
            string?[] data = [Updates ? pairs : null, gold is [] ? null : $"{gold.Length} gold pairs"];
            return Saved.Revised(taught, string.Join(" and ", data.OfType<string>()));
        }

        SavedAligner aligner = learning.Train(corpus, Options, guidance).Value.Aligner;
        var scale = steps.GetRequiredService<ScaleOptions>();
        string settings = OptionYaml.Format(Options, portable: true) + OptionYaml.Format(scale, portable: true);
        MaxEntModel? filter = FilterTrainer.Train(aligner.Model, filterSample, text.Tokens, steps.GetRequiredService<Work>());
        ModelBundle file = ModelBundle.Create("align", pairs, settings).With(AlignerFormat.Part, aligner);
        return new LoadedModel(file.With(FilterFormat.Part, filter), text.Tokens.Tokenized);
    }
}
