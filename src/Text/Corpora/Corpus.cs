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
}
