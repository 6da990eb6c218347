using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Core.Buffers;
using MtPrep.Core.Errors;
using MtPrep.Core.Options;
using MtPrep.Corpora.Records;

namespace MtPrep.Pipeline.Corpus;

internal sealed partial record CleaningOptions : SelectionOptions
{
    [Description("Drop pairs with an empty side.")]
    public bool Empty { get; init; }

    [Description("Drop pairs with fewer tokens than this on a side.")]
    [Range(1, int.MaxValue)]
    public int? MinWords { get; init; }

    [Description("Drop pairs with more tokens than this on a side.")]
    [Range(1, int.MaxValue)]
    public int? MaxWords { get; init; }

    [Description("Drop pairs in which one side has more than this many times the other's tokens.")]
    [Range(1, 1e9)]
    public double? MaxRatio { get; init; }

    [Description("Drop pairs whose alignment score is lower. Most shuffled pairs score under 0. For a crawl, use filter.")]
    public double? MinScore { get; init; }

    [Description("Drop the pairs that 'mtprep filter' would: misaligned, incomplete, untranslated, garbled and the like.")]
    public bool Filter { get; init; }

    [Description("The lowest filter score at which a pair is kept. Raise it to drop more.")]
    public double FilterThreshold { get; init; }

    internal bool IsOn => this != new CleaningOptions();

    internal bool CountsWords => Empty || MinWords is not null || MaxWords is not null || MaxRatio is not null;

    /// <summary>Without the settings that apply only once there is an aligner.</summary>
    internal CleaningOptions ByTextAlone => this with { MinScore = null, FilterThreshold = 0 };

    /// <summary>What <c>mtprep filter</c> does.</summary>
    internal static CleaningOptions OfFilter(SelectionOptions flags, double threshold) =>
        new()
        {
            Filter = true,
            FilterThreshold = threshold,
            Ignore = flags.Ignore,
            Duplicates = flags.Duplicates,
            Exclude = flags.Exclude,
            HoldOutDev = flags.HoldOutDev,
            HoldOutTest = flags.HoldOutTest,
        };
}

/// <summary>Whether a pair is kept, or else why it is dropped. The first reason that applies counts.</summary>
internal enum CleaningVerdict : byte
{
    Kept,
    Empty,
    TooShort,
    TooLong,
    Ratio,
    Duplicate,
    LowScore,
    Misaligned,
    DifferentWords,
    Incomplete,
    DifferentNumbers,
    Untranslated,
    WrongLanguage,
    Garbled,
    DifferentCurrencies,
    DifferentAddresses,
    DifferentPlaceholders,
    DifferentTags,
    RepeatedWords,

    /// <summary>It shares a side with a test set that is given or held out.</summary>
    Excluded,

    /// <summary>It is sound, but goes with a flawed pair of the same unit.</summary>
    InDroppedUnit,

    /// <summary>It is sound, but cannot be written as <c>source ||| target</c>.</summary>
    HoldsSeparator,
    HeldOutDev,
    HeldOutTest,
}

/// <summary>Decides which pairs a run drops. A dropped pair loses its words but keeps its place, so no output shifts.</summary>
internal static class Cleaning
{
    /// <summary>Whether the pair is neither kept nor held out.</summary>
    public static bool IsDropped(this CleaningVerdict verdict) =>
        verdict is not (CleaningVerdict.Kept or CleaningVerdict.HeldOutDev or CleaningVerdict.HeldOutTest);

    /// <summary>File, line, reason, source and target, between tabs. A control character in a field becomes a space.</summary>
    public static string RejectLine(TextPair pair, CleaningVerdict verdict, TsvStyle style)
    {
        (string file, long line) = pair.Location;
        string[] fields = [file, InvariantText.Of(line), InvariantText.Of(verdict), pair.Source, pair.Target];
        return string.Join('\t', fields.Select(Excerpt.Printable).Select(style.Cell));
    }

    public static CleaningVerdict ByLength(int sourceWords, int targetWords, CleaningOptions options)
    {
        int shorter = Math.Min(sourceWords, targetWords);
        int longer = Math.Max(sourceWords, targetWords);
        return shorter switch
        {
            0 when options.Empty => CleaningVerdict.Empty,
            _ when shorter < options.MinWords => CleaningVerdict.TooShort,
            _ when longer > options.MaxWords => CleaningVerdict.TooLong,
            _ when longer > options.MaxRatio * shorter => CleaningVerdict.Ratio,
            _ => CleaningVerdict.Kept,
        };
    }
}
