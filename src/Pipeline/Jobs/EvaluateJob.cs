using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Alignment.Links;
using MtPrep.Core.Files;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Text.Input;

namespace MtPrep.Pipeline;

internal sealed record GoldOptions : OptionSet
{
    [Description("Whether gold positions count from 0 or from 1. By default 0, unless the file shows otherwise.")]
    [Range(0, 1)]
    public int? GoldBase { get; init; }

    [Description("The gold gives the target position first.")]
    public bool SwapGold { get; init; }
}

/// <summary><c>evaluate</c>: precision, recall and alignment error rate, in percent.</summary>
internal static class EvaluateJob
{
    /// <summary>Another reading of the gold is mentioned when it lowers the error rate by this much.</summary>
    private const double Telling = 0.1;

    public static void Run(string goldPath, string linksPath, GoldOptions options, string? output, IMonitor monitor)
    {
        var gold = GoldLinks.Read(goldPath, monitor);
        int[] numbers = [.. gold.Pairs.Keys];
        using var lines = LineReader.Open(linksPath, monitor);
        List<List<Link>> links =
        [
            .. lines
                .ReadLines()
                .Take(Math.Max(numbers[^1], numbers.Length))
                .Select(line => LinkText.Parse(line, lines.Location).All),
        ];
        if (links.Count < numbers.Length)
        {
            throw new InputException(
                $"{linksPath}: has {links.Count} lines, and the gold has {numbers.Length} pairs. They must come first in the corpus."
            );
        }

        ErrorRate Measure(Reading reading) =>
            ErrorRate.Measure(gold.Pairs.Values.Zip(reading.Lines, (truth, line) => (truth, links[line].Select(reading.ToGold))));

        // A NAACL pair's number is its line, or else a label that may start anywhere and skip.
        int[] inOrder = [.. Enumerable.Range(0, numbers.Length)];
        int[][] placings =
            numbers[0] > 0 && numbers[^1] <= links.Count
                ?
                [
                    [.. numbers.Select(number => number - 1)],
                    inOrder,
                ]
                : [inOrder];
        int[] bases =
            options.GoldBase is int given ? [given]
            : gold.IsNaacl ? [1]
            : gold.HasPositionZero ? [0]
            : [0, 1];
        Reading best = placings
            .SelectMany(placing => bases.Select(origin => new Reading(placing, origin, options.SwapGold)))
            .MinBy(reading => Measure(reading).Aer);
        ErrorRate rate = Measure(best);
        if (best.Base != bases[0])
        {
            monitor.Warn(
                $"{goldPath}: no position is 0 and the links fit better that way, so it is read as 1-based. Set the index base with --gold-base."
            );
        }

        if (Measure(best with { IsSwapped = !best.IsSwapped }).Aer < rate.Aer - Telling)
        {
            monitor.Warn($"{goldPath}: fits far better with its sides swapped. {(best.IsSwapped ? "Drop" : "Add")} --swap-gold.");
        }

        OutputFile.WriteAll(
            output,
            FormattableString.Invariant(
                $"pairs {rate.Pairs}\nprecision {100 * rate.Precision:0.00}\nrecall {100 * rate.Recall:0.00}\nAER {100 * rate.Aer:0.00}\n"
            )
        );
    }

    /// <summary>One way to read the gold: the line of links for each of its pairs, and how it writes positions.</summary>
    private readonly record struct Reading(int[] Lines, int Base, bool IsSwapped)
    {
        public Link ToGold(Link link) =>
            IsSwapped ? new Link(link.Target + Base, link.Source + Base) : new Link(link.Source + Base, link.Target + Base);
    }
}
