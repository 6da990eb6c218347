using MtPrep.Alignment;
using MtPrep.Alignment.Training;
using MtPrep.Core.Workers;

namespace MtPrep.Pipeline;

/// <summary>A corpus with the <see cref="BlockLinks"/> of each shard, and the aligner that made them.</summary>
internal sealed record AlignedCorpus(Corpus Corpus, ShardFiles Links, AlignmentModel Aligner);

internal sealed class AlignmentStage(Work work, AlignerTraining training, TaskRunner tasks, ShardFolder folder)
{
    public Keyed<AlignedCorpus> Run(Keyed<Corpus> corpus, ExperimentConfig config)
    {
        ExperimentAlignment options = config.Alignment;
        if (options.Links is not null)
        {
            return Adopt(corpus, options.Links, config);
        }

        Keyed<AlignmentModel> model = training.Train(
            corpus,
            options,
            BilingualDictionary.Read(options.Dictionary, config.Corpus.Tokenized, work.Monitor)
        );
        string key = Checkpoints.Key(model.Key, options.Decode, options.Threshold);
        ShardFiles links = tasks.Run(
            new DecodeTask(corpus.Value.Layout, corpus.Value.Words, model.Value, options),
            key,
            "aligning"
        );
        return new(new AlignedCorpus(corpus.Value, folder.Keep(links), model.Value), key);
    }

    private Keyed<AlignedCorpus> Adopt(Keyed<Corpus> corpus, string path, ExperimentConfig config)
    {
        string key = Checkpoints.Key(corpus.Key, Checkpoints.KeyOfFile(path), config.MemoryBudget);
        ShardFiles links = folder.FilesOf("links", key, corpus.Value.Layout);
        ReadyLinks.Convert(path, corpus.Value, mayHaveMore: corpus.Value.PairCount == config.Corpus.Limit, links, work);
        return new(
            new AlignedCorpus(corpus.Value, links, training.FromLinks(corpus.Value, links, folder.PathOf("counts", key, 0))),
            key
        );
    }
}
