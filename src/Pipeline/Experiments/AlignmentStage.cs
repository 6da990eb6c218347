using MtPrep.Alignment;
using MtPrep.Text;

namespace MtPrep.Pipeline;

/// <summary>A corpus with the links of each shard, and the aligner that made them.</summary>
internal sealed record AlignedCorpus(Corpus Corpus, ShardLinks[] Links, AlignmentModel Aligner);

internal sealed class AlignmentStage(Work work)
{
    public AlignedCorpus Run(Corpus corpus, ExperimentConfig config)
    {
        if (config.Alignment.Links is not { } path)
        {
            return Train(corpus, config.Alignment, BilingualDictionary.Read(config.Alignment.Dictionary, config.Corpus.Tokenized));
        }

        ShardLinks[] links = ReadyLinks.Read(path, corpus, mayHaveMore: corpus.PairCount == config.Corpus.Limit, work.Monitor);
        return new AlignedCorpus(corpus, links, AlignmentTrainer.FromLinks(corpus, (shard, pair) => links[shard][pair].Links, work));
    }

    private AlignedCorpus Train(Corpus corpus, AlignmentOptions options, BilingualDictionary dictionary)
    {
        AlignmentModel model = AlignmentTrainer.Train(corpus, options, work, dictionary);
        var decoders = new Pool<LinkDecoder>(() => new LinkDecoder(model, options));
        Step step = work.Begin("aligning", "pairs", corpus.PairCount);
        ShardLinks[] links = work.Map(corpus.Shards, shard =>
        {
            using Pool<LinkDecoder>.Loan decoder = decoders.Borrow();
            var decoded = ShardLinks.Decode(shard, decoder.Item);
            step.Advance(shard.Count);
            return decoded;
        });
        step.Finish();
        return new AlignedCorpus(corpus, links, model);
    }
}
