using MtPrep.Alignment.Decoding;
using MtPrep.Core.Storage;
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
    /// <summary>The label of each block's <see cref="AlignedBlock.PackTags"/> in the files of <see cref="Tags"/>.</summary>
    public const int TagsLabel = 2;

    /// <summary>Tags that the tagger has already found; null if there are none.</summary>
    public ShardFiles? Tags { get; init; }

    public BlockReader<AlignedBlock> Open(int shard, Tagger? tagger)
    {
        BlockReader<TextBlock> text = Text.Open(shard);
        BlockReader<BlockLinks> links = BlockLinks.Open(Links, shard);
        SectionFile statuses = Statuses.Open(shard);
        PairStatus[] StatusesOf(int block) => statuses.Read<PairStatus>(ShardFiles.ValuesLabel, block);
        SectionFile? tags = Tags?.Open(shard);
        byte[][]? TagsOf(int block) => tags?.Read(TagsLabel, block) is { } reader ? reader.List(reader.Array<byte>) : null;
        return block => new AlignedBlock(text(block), links(block), StatusesOf(block), Text.Tokens, tagger, TagsOf(block));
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

/// <summary>A block's pairs. A source is tagged when it is first asked for, unless it has <paramref name="knownTags"/>.</summary>
internal sealed class AlignedBlock(
    TextBlock text,
    BlockLinks links,
    PairStatus[] statuses,
    TokenRules tokens,
    Tagger? tagger,
    byte[][]? knownTags
)
{
    /// <summary>Empty for a pair that is not tagged yet.</summary>
    private readonly byte[][] _tags = knownTags ?? Array.ConvertAll(statuses, _ => Array.Empty<byte>());

    public PairStatus[] Statuses => statuses;

    public AlignedPair this[int pair] =>
        new(text[pair], tokens, AlignmentOf(pair), tagger is null ? null : Remembering(tagger, _tags, pair));

    /// <summary>The tags that were found so far, to spare a later step the search.</summary>
    public PartWriter PackTags()
    {
        var writer = new PartWriter();
        writer.List(_tags, tags => writer.Array<byte>(tags));
        return writer;
    }

    /// <summary>It is static so that a pair which outlives its block does not keep the block's text alive.</summary>
    private static Func<Passage, string[]> Remembering(Tagger tagger, byte[][] tags, int pair) =>
        source => tagger.NamesOf(tags[pair] is [] ? tags[pair] = tagger.TagNumbers(source) : tags[pair]);

    /// <summary>A pair that cleaning dropped keeps its score and loses its links.</summary>
    private PairAlignment AlignmentOf(int pair) =>
        statuses[pair].Verdict == CleaningVerdict.Kept ? links[pair] : new PairAlignment([], [], links.Scores[pair]);
}
