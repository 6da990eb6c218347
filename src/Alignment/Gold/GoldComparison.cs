using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Alignment.Links;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Input;

namespace MtPrep.Alignment.Gold;

internal sealed record GoldOptions : OptionSet
{
    [Description("Whether gold positions count from 0 or from 1. By default 0, unless the file shows otherwise.")]
    [Range(0, 1)]
    public int? GoldBase { get; init; }

    [Description("The gold gives the target position first.")]
    public bool SwapGold { get; init; }
}

/// <summary>Compares a file of links with gold links, and says when the gold seems to be written in another way.</summary>
internal sealed class GoldComparison
{
    private readonly string _goldPath;
    private readonly IMonitor _monitor;
    private readonly GoldLinks _gold;
    private readonly List<Link>[] _links;

    public GoldComparison(GoldLinks gold, string goldPath, LineReader lines, IMonitor monitor)
    {
        _goldPath = goldPath;
        _monitor = monitor;
        _gold = gold;
        int[] pairNumbers = [.. _gold.Pairs.Keys];
        int mostNeeded = Math.Max(pairNumbers[^1], pairNumbers.Length);
        _links = [.. lines.ReadLines().Take(mostNeeded).Select(line => LinkText.Parse(line, lines.Location).All)];
        if (_links.Length < pairNumbers.Length)
        {
            throw new InputException(
                $"{lines.Location.File}: has {_links.Length} lines, and the gold has {pairNumbers.Length} pairs. "
                    + "They must come first in the corpus."
            );
        }
    }

    public ErrorRate Measure(GoldOptions options)
    {
        int[] bases = PossibleBases(options);
        IEnumerable<Reading> readings =
            from lines in _gold.PossibleLines(_links.Length)
            from firstPosition in bases
            select new Reading(lines, firstPosition, options.SwapGold);
        Reading best = readings.MinBy(reading => Measure(reading).Aer);
        ErrorRate rate = Measure(best);
        if (best.Base != bases[0])
        {
            _monitor.Warn(
                $"{_goldPath}: no position is 0 and the links fit better that way, so it is read as 1-based. "
                    + "Set the index base with `gold_base`."
            );
        }

        if (Measure(best with { IsSwapped = !best.IsSwapped }).Aer < rate.Aer - GoldLinks.TellingGain)
        {
            _monitor.Warn(
                $"{_goldPath}: fits far better with its sides swapped. {(best.IsSwapped ? "Drop" : "Add")} `swap_gold: true`."
            );
        }

        return rate;
    }

    private ErrorRate Measure(Reading reading) =>
        ErrorRate.Measure(_gold.Pairs.Values.Zip(reading.Lines, (truth, line) => (truth, _links[line].Select(reading.ToGold))));

    /// <summary>The expected one first.</summary>
    private int[] PossibleBases(GoldOptions options) =>
        _gold switch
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
