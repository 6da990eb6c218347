using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Alignment.Links;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Input;

namespace MtPrep.Alignment.Gold;

internal sealed partial record GoldOptions : OptionSet
{
    [Description("Whether gold positions count from 0 or from 1. By default 0, unless the file shows otherwise.")]
    [Range(0, 1)]
    public int? GoldBase { get; init; }

    [Description("The gold gives the target position first.")]
    public bool SwapGold { get; init; }
}

/// <summary>Compares a file of links with gold links, and says when the gold seems to be written in another way.</summary>
internal static class GoldComparison
{
    public static ErrorRate Measure(GoldLinks gold, string goldPath, LineReader lines, GoldOptions options, IMonitor monitor)
    {
        int mostNeeded = Math.Max(gold.Pairs.Keys.Max(), gold.Pairs.Count);
        List<Link>[] links = [.. lines.ReadLines().Take(mostNeeded).Select(line => LinkText.Parse(line, lines.Location).All)];
        if (links.Length < gold.Pairs.Count)
        {
            throw new InputException(
                $"{lines.Location.File}: has {links.Length} lines, and the gold has {gold.Pairs.Count} pairs. "
                    + "They must come first in the corpus."
            );
        }

        ErrorRate RateOf(Reading reading) =>
            ErrorRate.Measure(gold.Pairs.Values.Zip(reading.Lines, (truth, line) => (truth, links[line].Select(reading.ToGold))));
        int[] bases = PossibleBases(gold, options);
        IEnumerable<Reading> readings =
            from lineOfEach in gold.PossibleLines(links.Length)
            from firstPosition in bases
            select new Reading(lineOfEach, firstPosition, options.SwapGold);
        Reading best = readings.MinBy(reading => RateOf(reading).Aer);
        ErrorRate rate = RateOf(best);
        if (best.Base != bases[0])
        {
            monitor.Warn(
                $"{goldPath}: no position is 0 and the links fit better that way, so it is read as 1-based. "
                    + "Set the index base with `gold_base`."
            );
        }

        if (RateOf(best with { IsSwapped = !best.IsSwapped }).Aer < rate.Aer - GoldLinks.TellingGain)
        {
            monitor.Warn(
                $"{goldPath}: fits far better with its sides swapped. {(best.IsSwapped ? "Drop" : "Add")} `swap_gold: true`."
            );
        }

        return rate;
    }

    /// <summary>The expected one first.</summary>
    private static int[] PossibleBases(GoldLinks gold, GoldOptions options) =>
        gold switch
        {
            _ when options.GoldBase is int given => [given],
            { IsNaacl: true } => [1],
            { HasPositionZero: true } => [0],
            _ => [0, 1],
        };

    /// <summary>One way to read the gold: the line of links for each of its pairs, and how it writes positions.</summary>
    private readonly record struct Reading(int[] Lines, int Base, bool IsSwapped)
    {
        public Link ToGold(Link link) =>
            IsSwapped ? new Link(link.Target + Base, link.Source + Base) : new Link(link.Source + Base, link.Target + Base);
    }
}
