using MtPrep.Alignment.Decoding;
using MtPrep.Execution.Shards;
using MtPrep.Models.Context.Pairs;
using MtPrep.Pipeline.Aligning;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Reading;
using MtPrep.Tagging.Features;
using MtPrep.Tagging.Taggers;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline.Growing;

/// <summary>What becomes of a pair. It is used for the models if it is kept, has links and repeats no earlier pair.</summary>
internal readonly record struct PairStatus(CleaningVerdict Verdict, bool IsUsed, SplitAssignment Assignment)
{
    public bool IsForTesting => IsUsed && Assignment.Split == DataSplit.Test;
}

/// <summary>The files that hold each pair's text, links and <see cref="PairStatus"/>.</summary>
internal sealed record AlignedShards(CorpusText Text, ShardFiles Links, ShardFiles Statuses)
{
    public BlockReader<AlignedBlock> Open(int shard, Tagger? tagger)
    {
        BlockReader<TextBlock> text = Text.Open(shard);
        BlockReader<BlockLinks> links = BlockLinks.Open(Links, shard);
        SectionFile statuses = Statuses.Open(shard);
        PairStatus[] StatusesOf(int block) => statuses.Read<PairStatus>(ShardFiles.ValuesLabel, block);
        return block => new AlignedBlock(text(block), links(block), StatusesOf(block), Text.Tokens, tagger);
    }

    /// <summary>The numbers of the pairs that have such a status.</summary>
    public IEnumerable<long> Where(Func<PairStatus, bool> condition) =>
        Statuses.Values<PairStatus>().Numbered().Where(pair => condition(pair.Item)).Select(pair => pair.Number);

    public IEnumerable<AlignedPair> PairsAt(IEnumerable<long> numbers, Tagger? tagger)
    {
        var cursor = new BlockCursor<AlignedBlock>(Text.Layout, shard => Open(shard, tagger));
        return numbers.Select(cursor.Find).Select(found => found.Block[found.Pair]);
    }
}

internal sealed class AlignedBlock(TextBlock text, BlockLinks links, PairStatus[] statuses, TokenRules tokens, Tagger? tagger)
{
    private readonly Func<Passage, string[]>? _tag = tagger is null ? null : tagger.Tag;

    public PairStatus[] Statuses => statuses;

    public AlignedPair this[int pair] => new(text[pair], tokens, AlignmentOf(pair), _tag);

    /// <summary>A pair that cleaning dropped keeps its score and loses its links.</summary>
    private PairAlignment AlignmentOf(int pair) =>
        statuses[pair].Verdict == CleaningVerdict.Kept ? links[pair] : new PairAlignment([], [], links.Scores[pair]);
}
