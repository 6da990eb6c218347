using System.ComponentModel;
using MtPrep.Alignment.Model;
using MtPrep.Alignment.Options;
using MtPrep.Alignment.Training;
using MtPrep.Core.Hashing;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Execution.Caching;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Tasks;
using MtPrep.Pipeline.Corpus;
using MtPrep.Text.Input;

namespace MtPrep.Pipeline.Aligning;

internal sealed record RunAlignmentOptions : AlignmentOptions
{
    [Description("Ready-made links, in Pharaoh or GIZA++ A3 format, to use in place of training an aligner.")]
    [FilePath]
    public string? Links { get; init; }
}

/// <summary>A corpus with the <see cref="BlockLinks"/> of each shard, and the aligner that made them.</summary>
internal sealed record AlignedCorpus(TrainingCorpus Corpus, ShardFiles Links, AlignmentModel Aligner);

/// <summary>Gives every pair its links: train → [ align ], or else import them.</summary>
internal sealed class AligningStep(
    Work work,
    Cache cache,
    TaskRunner tasks,
    SideInputs inputs,
    AlignerTraining training,
    ScaleOptions scale
)
{
    public Keyed<AlignedCorpus> Run(Keyed<TrainingCorpus> corpus, RunAlignmentOptions options, CorpusOptions reading)
    {
        if (options.Links is not null)
        {
            return Import(corpus, options.Links, mayHaveMore: corpus.Value.PairCount == reading.Limit);
        }

        Keyed<AlignmentModel> model = training.Train(corpus, options, ReadDictionary(options.Dictionary, reading.Tokenized));
        var key = ContentKey.Of(model.Key, options.Decode, options.Threshold);
        var task = new DecodeTask(corpus.Value.Layout, corpus.Value.Words, model.Value, options);
        ShardFiles links = cache.Keep(tasks.Run(task, key, "aligning"));
        return new(new AlignedCorpus(corpus.Value, links, model.Value), key);
    }

    public Keyed<BilingualDictionary> ReadDictionary(string? path, bool tokenized)
    {
        using LineReader? lines = path is null ? null : inputs.Open(path);
        return new(lines is null ? BilingualDictionary.Empty : BilingualDictionary.Read(lines, tokenized), inputs.KeyOf(path));
    }

    private Keyed<AlignedCorpus> Import(Keyed<TrainingCorpus> corpus, string path, bool mayHaveMore)
    {
        var key = ContentKey.Of(corpus.Key, inputs.KeyOf(path), scale.MemoryBudget);
        ShardFiles links = cache.ShardsOf("links", key, corpus.Value.Layout);
        using LineReader lines = inputs.Open(path);
        ImportedLinks.Convert(lines, corpus.Value, mayHaveMore, links, work);
        return new(new AlignedCorpus(corpus.Value, links, training.FromLinks(corpus.Value, links)), key);
    }
}
