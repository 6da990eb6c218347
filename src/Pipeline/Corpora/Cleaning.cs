using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Text.Corpora;

namespace MtPrep.Pipeline;

internal sealed record CleaningOptions : OptionSet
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
    /// <summary>Each pair's verdict from its text alone, worked out as it is read.</summary>
    public static IEnumerable<Rejection> Judge(EncodedCorpus corpus, CleaningOptions options, ShardFolder folder, Work work)
    {
        PairSet? repeats = options.Duplicates
            ? Repeats.Find(
                corpus.Summaries.Select(pair => ByLength(pair, options) == Rejection.None ? pair.Hash : (ulong?)null),
                corpus.PairCount,
                folder,
                work
            )
            : null;
        return corpus
            .Summaries.Numbered()
            .Select(pair => repeats?.Contains(pair.Number) == true ? Rejection.Duplicate : ByLength(pair.Item, options));
    }

    private static Rejection ByLength(PairSummary pair, CleaningOptions options)
    {
        (int shorter, int longer) = (Math.Min(pair.SourceWords, pair.TargetWords), Math.Max(pair.SourceWords, pair.TargetWords));
        return shorter == 0 && options.Empty ? Rejection.Empty
            : shorter < options.MinWords ? Rejection.TooShort
            : longer > options.MaxWords ? Rejection.TooLong
            : longer > options.MaxRatio * shorter ? Rejection.Ratio
            : Rejection.None;
    }
}
