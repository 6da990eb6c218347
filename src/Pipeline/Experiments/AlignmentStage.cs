using MtPrep.Alignment;
using MtPrep.Text;

namespace MtPrep.Pipeline;

/// <summary>A corpus with the links of each shard, and the aligner that made them.</summary>
internal sealed record AlignedCorpus(Corpus Corpus, ShardLinks[] Links, AlignmentModel Aligner);

internal sealed class AlignmentStage(Work work)
{
    public AlignedCorpus Run(Corpus corpus, ExperimentAlignment options)
    {
        AlignmentModel model = AlignmentTrainer.Train(corpus, options, work);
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
