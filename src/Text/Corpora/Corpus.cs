namespace MtPrep.Text;

/// <summary>A parallel corpus as integer ids. Shards are encoded apart, on any thread, then appended in order.</summary>
internal sealed class Corpus
{
    private readonly List<Shard> _shards = [];

    public CorpusSide Source { get; } = new();

    public CorpusSide Target { get; } = new();

    public IReadOnlyList<Shard> Shards => _shards;

    public long PairCount { get; private set; }

    public void Append(EncodedShard shard)
    {
        _shards.Add(new Shard(Source.Adopt(shard.Source), Target.Adopt(shard.Target), shard.Text));
        PairCount += shard.Source.Sentences.Count;
    }

    /// <summary>A copy in which some pairs, by shard and place, have no words. Their text stays.</summary>
    public Corpus Blanking(Func<int, int, bool> isDropped)
    {
        var corpus = new Corpus();
        foreach ((int index, Shard shard) in _shards.Index())
        {
            EncodedSide Encode(Rows<int> sentences, Vocabulary words)
            {
                (var kept, var local) = (new RowsBuilder<int>(), new Vocabulary());
                for (int pair = 0; pair < sentences.Count; pair++)
                {
                    kept.AddRow(
                        isDropped(index, pair) ? [] : [.. sentences[pair].ToArray().Select(word => local.Add(words[word]))]
                    );
                }

                return new EncodedSide(kept.Build(), [.. local.Words]);
            }

            corpus.Append(new EncodedShard(Encode(shard.Source, Source.Words), Encode(shard.Target, Target.Words), shard.Text));
        }

        return corpus;
    }
}
