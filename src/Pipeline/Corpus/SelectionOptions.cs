using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Core.Options;

namespace MtPrep.Pipeline.Corpus;

/// <summary>What is both a flag of <c>filter</c> and a key under <c>cleaning:</c>.</summary>
internal partial record SelectionOptions : OptionSet
{
    private const int MostHeldOut = 200_000;

    [Description("Exact checks to turn off: number, currency, address, placeholder, tag, untranslated or repetition.")]
    [DisplayName("KIND...")]
    [ParsedBy(typeof(ExactVerdicts))]
    public IReadOnlyList<string> Ignore { get; init; } = [];

    [Description("Drop pairs that repeat an earlier one, whatever their case, spacing and punctuation.")]
    public bool Duplicates { get; init; }

    [Description("Drop pairs that share a side with these test sets. Each is a corpus in any format, or lines of one language.")]
    [FilePath]
    public IReadOnlyList<string> Exclude { get; init; } = [];

    [Description("Hold out this many of the kept pairs as a development set, which shares no side with the rest.")]
    [Range(1, MostHeldOut)]
    public int? HoldOutDev { get; init; }

    [Description("Hold out this many as a test set.")]
    [Range(1, MostHeldOut)]
    public int? HoldOutTest { get; init; }

    internal bool HoldsOut => HoldOutDev is not null || HoldOutTest is not null;

    /// <summary>Whether a pair's verdict depends on the other pairs, or on other files.</summary>
    internal bool ComparesPairs => Duplicates || HoldsOut || Exclude.Count > 0;

    /// <summary>The sets that are asked for, in the order in which they are drawn.</summary>
    internal IEnumerable<HeldOutSet> HeldOutSets =>
        new HeldOutSet[]
        {
            new("test", CleaningVerdict.HeldOutTest, HoldOutTest ?? 0),
            new("dev", CleaningVerdict.HeldOutDev, HoldOutDev ?? 0),
        }.Where(set => set.Pairs > 0);
}

/// <summary>A set to hold out: the word that its files' names get, the verdict of its pairs, and how many they are.</summary>
internal sealed record HeldOutSet(string Name, CleaningVerdict Verdict, int Pairs);
