using MtPrep.Corpora.Blocks;
using MtPrep.Execution.Merging;
using MtPrep.Execution.Shards;
using MtPrep.Pipeline.Aligning;
using MtPrep.Pipeline.Corpus;

namespace MtPrep.Pipeline.Growing;

internal readonly record struct JudgedPair(PairSummary Words, LinkSummary Links, CleaningVerdict Verdict)
{
    public bool HasLinks => Links.Links > 0 && Verdict == CleaningVerdict.Kept;
}

/// <summary>The summaries of an aligned corpus, with each pair's verdict now that its score is known.</summary>
internal sealed record JudgedPairs(ShardLayout Layout, ShardFiles Words, ShardFiles Links, ShardFiles? Verdicts, double? MinScore)
{
    public IEnumerable<JudgedPair[]> BlocksOf(int shard)
    {
        SectionFile words = Words.Open(shard);
        SectionFile links = Links.Open(shard);
        SectionFile? verdicts = Verdicts?.Open(shard);
        return Layout.BlocksOf(shard).Select(block =>
            Judge(
                words.Read<PairSummary>(WordShard.SummariesLabel, block),
                links.Read<LinkSummary>(BlockLinks.SummariesLabel, block),
                verdicts?.Read<CleaningVerdict>(ShardFiles.ValuesLabel, block)
            )
        );
    }

    private JudgedPair[] Judge(PairSummary[] words, LinkSummary[] links, CleaningVerdict[]? verdicts)
    {
        var judged = new JudgedPair[words.Length];
        for (int pair = 0; pair < judged.Length; pair++)
        {
            CleaningVerdict verdict = verdicts?[pair] ?? CleaningVerdict.Kept;
            bool scoresTooLow = verdict == CleaningVerdict.Kept && links[pair].Score < MinScore;
            judged[pair] = new JudgedPair(words[pair], links[pair], scoresTooLow ? CleaningVerdict.LowScore : verdict);
        }

        return judged;
    }
}

/// <summary>The hashes of the pairs that are kept and have links.</summary>
internal sealed record LinkedHashTask(JudgedPairs Pairs) : HashTask(Pairs.Layout)
{
    protected override IEnumerable<ulong?> HashesOf(int shard) =>
        from block in Pairs.BlocksOf(shard)
        from pair in block
        select pair.HasLinks ? pair.Words.Hash : (ulong?)null;
}
