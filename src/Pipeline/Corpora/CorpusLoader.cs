using MtPrep.Text;

namespace MtPrep.Pipeline;

/// <summary>read → tokenise → integer corpus.</summary>
internal sealed class CorpusLoader(Work work, CorpusExtensions? extensions = null)
{
    public Corpus Load(CorpusOptions options, bool keepText)
    {
        using IRecordReader<TextPair> reader = CorpusReaders.Open(options, work.Monitor, extensions);
        var corpus = new Corpus();
        var unusable = new UnusablePairs(work.Monitor);
        var encoders = new Pool<ShardEncoder>(() => new ShardEncoder(options.Tokenized, keepText));
        Step step = work.Begin("reading the corpus", "pairs");
        Stages.Run(
            reader.Batches(Shard.Size, interactive: false),
            pairs =>
            {
                using Pool<ShardEncoder>.Loan encoder = encoders.Borrow();
                return (Pairs: pairs, Shard: encoder.Item.Encode(pairs));
            },
            batch =>
            {
                corpus.Append(batch.Shard);
                for (int pair = 0; pair < batch.Pairs.Count; pair++)
                {
                    unusable.Check(
                        batch.Pairs[pair].Location,
                        batch.Shard.Source.Sentences[pair].Length,
                        batch.Shard.Target.Sentences[pair].Length
                    );
                }

                step.Advance(batch.Pairs.Count);
            },
            work
        );
        if (unusable.Count == corpus.PairCount)
        {
            throw NoPairs(options);
        }

        step.Finish();
        unusable.Summarize();
        return corpus;
    }

    public static InputException NoPairs(CorpusOptions options) =>
        new($"{options.Name}: the corpus is empty: it has no usable pair with words on both sides. Check the file.");
}
