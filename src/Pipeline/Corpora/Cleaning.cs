using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Text;

namespace MtPrep.Pipeline;

internal sealed record CleaningOptions
{
    [Description("Drop pairs with an empty side.")]
    public bool Empty { get; init; }

    [Description("Drop pairs that repeat an earlier one, whatever their case and spacing.")]
    public bool Duplicates { get; init; }

    [Description("Drop pairs with fewer tokens than this on a side.")]
    [Range(1, int.MaxValue)]
    public int? MinWords { get; init; }

    [Description("Drop pairs with more tokens than this on a side.")]
    [Range(1, int.MaxValue)]
    public int? MaxWords { get; init; }

    [Description("Drop pairs in which one side has more than this many times the other's tokens.")]
    [Range(1, 1e9)]
    public double? MaxRatio { get; init; }

    [Description("Drop pairs whose alignment score is lower than this. Most mismatched pairs score under 0.")]
    public double? MinScore { get; init; }

    internal bool IsOn => this != new CleaningOptions();
}

/// <summary>Why a pair was dropped. The first reason that applies counts.</summary>
internal enum Rejection : byte
{
    None,
    Empty,
    TooShort,
    TooLong,
    Ratio,
    Duplicate,
    LowScore,
}

/// <summary>Decides which pairs a run drops. A dropped pair loses its words but keeps its place, so no output shifts.</summary>
internal static class Cleaning
{
    /// <summary>Each pair's verdict, by shard, from its text alone.</summary>
    public static Rejection[][] Judge(Corpus corpus, CleaningOptions options, Work work)
    {
        ulong[][]? hashes = options.Duplicates ? PairHashes.Of(corpus, work) : null;
        HashSet<ulong> seen = [];
        Rejection Judge(int shorter, int longer, ulong? hash) =>
            shorter == 0 && options.Empty ? Rejection.Empty
            : shorter < options.MinWords ? Rejection.TooShort
            : longer > options.MaxWords ? Rejection.TooLong
            : longer > options.MaxRatio * shorter ? Rejection.Ratio
            : hash is { } known && !seen.Add(known) ? Rejection.Duplicate
            : Rejection.None;
        return
        [
            .. corpus.Shards.Select(
                (shard, index) =>
                    Enumerable
                        .Range(0, shard.Count)
                        .Select(pair =>
                            Judge(
                                Math.Min(shard.Source[pair].Length, shard.Target[pair].Length),
                                Math.Max(shard.Source[pair].Length, shard.Target[pair].Length),
                                hashes?[index][pair]
                            )
                        )
                        .ToArray()
            ),
        ];
    }

    /// <summary>Marks the pairs that score too low in <paramref name="verdicts"/>, and takes their links away.</summary>
    public static ShardLinks DropLowScores(ShardLinks shard, Rejection[] verdicts, double minScore)
    {
        var kept = new RowsBuilder<PackedLink>();
        for (int pair = 0; pair < verdicts.Length; pair++)
        {
            verdicts[pair] =
                verdicts[pair] == Rejection.None && shard.Scores[pair] < minScore ? Rejection.LowScore : verdicts[pair];
            kept.AddRow(verdicts[pair] == Rejection.None ? shard.Links[pair] : []);
        }

        return shard with
        {
            Links = kept.Build(),
        };
    }
}
