using MtPrep.Alignment.Words;
using MtPrep.Core.Buffers;
using MtPrep.Text.Corpora;

namespace MtPrep.Pipeline;

/// <summary>A corpus's text on the disk, in <see cref="TextBlock"/>s.</summary>
internal sealed record CorpusText(ShardLayout Layout, bool Tokenized, ShardFiles Files)
{
    /// <summary>The way to read a shard's blocks, from any thread.</summary>
    public Func<int, TextBlock> Open(int shard)
    {
        SectionFile file = Files.Open(shard);
        return block => new TextBlock(file, block);
    }

    public BlockCursor<TextBlock> Cursor() => new(Layout, Open);
}

/// <summary>A corpus as text and as integers on the disk.</summary>
/// <param name="Text">The text of every pair.</param>
/// <param name="Words">The <see cref="WordShard"/>s, in which a rejected pair has no words.</param>
/// <param name="Verdicts">A <see cref="Rejection"/> for each pair; null if none is rejected.</param>
internal record EncodedCorpus(CorpusText Text, ShardFiles Words, ShardFiles? Verdicts)
{
    public ShardLayout Layout => Text.Layout;

    public long PairCount => Layout.Pairs;

    public IEnumerable<PairSummary> Summaries => Words.Values<PairSummary>(WordShard.SummariesLabel);
}

/// <summary>A block that any thread can read, after <paramref name="FirstPair"/> pairs of the corpus.</summary>
internal sealed record UnreadBlock(long FirstPair, Func<ProfiledBlock> Read);

/// <summary>An encoded corpus with the vocabulary of each language, which is all of it that is in memory.</summary>
internal sealed record Corpus : EncodedCorpus
{
    public Corpus(EncodedCorpus encoded, CorpusSide source, CorpusSide target)
        : base(encoded) => (Source, Target) = (source, target);

    public CorpusSide Source { get; }

    public CorpusSide Target { get; }

    public long WordCount => (long)Source.Words.Count + Target.Words.Count;

    /// <summary>Every block in order, for an aligner of these words.</summary>
    public IEnumerable<UnreadBlock> Blocks(WordInventory source, WordInventory target) =>
        from shard in Layout.Shards()
        let read = WordShard.Open(Words.Open(shard), source, target)
        from block in Layout.BlocksOf(shard)
        select new UnreadBlock(Layout.FirstPair(shard, block), () => read(block));

    /// <summary>One language's sentences in every nth block, as ids of its vocabulary.</summary>
    public IEnumerable<Rows<int>> Sentences(WordList language, int every) =>
        from shard in Layout.Shards()
        let read = WordShard.Open(Words.Open(shard), language, (language == WordList.Source ? Source : Target).Words)
        from block in Layout.BlocksOf(shard)
        where Layout.FirstPair(shard, block) / Block.Size % every == 0
        select read(block);
}
