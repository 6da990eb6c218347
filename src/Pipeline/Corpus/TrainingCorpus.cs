using MtPrep.Alignment.Model;
using MtPrep.Alignment.Training;
using MtPrep.Alignment.Words;
using MtPrep.Core.Buffers;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Blocks;
using MtPrep.Corpora.Records;
using MtPrep.Execution.Shards;
using MtPrep.Pipeline.Reading;

namespace MtPrep.Pipeline.Corpus;

/// <summary>A corpus as text and as integers on the disk.</summary>
/// <param name="Text">The text of every pair.</param>
/// <param name="Words">The <see cref="WordShard"/>s, in which a dropped pair has no words.</param>
/// <param name="VerdictFiles">A <see cref="CleaningVerdict"/> for each pair; null if all are kept.</param>
internal record EncodedCorpus(CorpusText Text, ShardFiles Words, ShardFiles? VerdictFiles)
{
    /// <summary>Null if no rule was applied to the text.</summary>
    public Screening? Screening { get; init; }

    public ShardLayout Layout => Text.Layout;

    public long PairCount => Layout.Pairs;

    public IEnumerable<PairSummary> Summaries => Words.Values<PairSummary>(WordShard.SummariesLabel);

    public IEnumerable<CleaningVerdict> Verdicts =>
        VerdictFiles?.Values<CleaningVerdict>()
        ?? Layout.Shards().SelectMany(shard => Enumerable.Repeat(CleaningVerdict.Kept, Layout.PairsIn(shard)));

    /// <summary>At most this many pairs to learn a filter from. None is dropped, and all pass the exact checks.</summary>
    public IEnumerable<TextPair> SoundSample(int pairs)
    {
        IEnumerable<long> kept = from pair in Verdicts.Numbered() where pair.Item == CleaningVerdict.Kept select pair.Number;
        IEnumerable<TextPair> sample = VerdictFiles is null ? Text.Sample(pairs) : Text.Sample(pairs, among: kept);
        return Screening is { IsExact: true } ? sample : sample.Where(pair => ExactVerdicts.Of(pair) == CleaningVerdict.Kept);
    }
}

/// <summary>A block that any thread can read, after <paramref name="FirstPair"/> pairs of the corpus.</summary>
internal sealed record UnreadBlock(long FirstPair, Func<ProfiledBlock> Read);

/// <summary>An encoded corpus with the vocabulary of each language, which is all of it that is in memory.</summary>
internal sealed record TrainingCorpus : EncodedCorpus
{
    public TrainingCorpus(EncodedCorpus encoded, CorpusSide source, CorpusSide target)
        : base(encoded)
    {
        Source = source;
        Target = target;
    }

    public CorpusSide Source { get; }

    public CorpusSide Target { get; }

    public long WordCount => (long)Source.Words.Count + Target.Words.Count;

    public CorpusSide WordsOf(WordList language) => language == WordList.Source ? Source : Target;

    public LanguageSample SampleOf(WordList language) => new(WordsOf(language), Sentences(language, every: 1));

    /// <summary>Every block in order, for an aligner of these words.</summary>
    public IEnumerable<UnreadBlock> Blocks(WordInventory source, WordInventory target) =>
        from shard in Layout.Shards()
        let read = WordShard.Open(Words.Open(shard), source, target, Work.Silent)
        from block in Layout.BlocksOf(shard)
        select new UnreadBlock(Layout.FirstPair(shard, block), () => read(block));

    /// <summary>One language's sentences in every nth block, as ids of its vocabulary.</summary>
    public IEnumerable<Rows<int>> Sentences(WordList language, int every) =>
        from shard in Layout.Shards()
        let read = WordShard.Open(Words.Open(shard), language, WordsOf(language).Words)
        from block in Layout.BlocksOf(shard)
        where Layout.FirstPair(shard, block) / Block.Size % every == 0
        select read(block);
}
