using MtPrep.Alignment.Gold;
using MtPrep.Alignment.Links;
using MtPrep.Core.Errors;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Records;
using MtPrep.Pipeline.Api;
using MtPrep.Pipeline.Jobs;

namespace MtPrep;

/// <summary>Works on links as lines of text, such as <c>0-0 1-2</c>, from MtPrep or any other aligner.</summary>
public static class Alignments
{
    /// <summary>Combines one pair's links of two directions, as <c>mtprep symmetrize</c> does.</summary>
    /// <param name="forward">The links of one direction, as source-target.</param>
    /// <param name="reverse">Those of the other, also as source-target.</param>
    /// <param name="method">How they are combined.</param>
    /// <exception cref="InputException">A line holds something that is no link.</exception>
    public static string Symmetrize(string forward, string reverse, Symmetrization method = Symmetrization.GrowDiagFinalAnd)
    {
        ArgumentNullException.ThrowIfNull(forward);
        ArgumentNullException.ThrowIfNull(reverse);
        if (!Enum.IsDefined(method))
        {
            throw new ArgumentOutOfRangeException(nameof(method));
        }

        var job = new SymmetrizeJob { Reverse = nameof(reverse), Method = method };
        List<Link> combined = job.Combine(new TextPair(forward, reverse, new Location(nameof(forward), Line: 1)));
        return string.Join(' ', combined.Select(link => $"{link.Source}-{link.Target}"));
    }

    /// <summary>Scores links against gold links, as <c>mtprep evaluate</c> does.</summary>
    /// <param name="links">A line for each pair. Any after the end of the gold are not read.</param>
    /// <param name="goldLinks">A line for each pair, such as <c>0-0 1-2 2p2</c>: source-target, from 0.</param>
    /// <exception cref="InputException">A line holds something that is no link, or the links end before the gold.</exception>
    public static AlignmentScores Evaluate(IEnumerable<string> links, IEnumerable<string> goldLinks)
    {
        GoldLinks gold = HostInput.Gold(goldLinks);
        using LineReader lines = HostInput.Lines(links.Take(Math.Max(gold.Pairs.Keys.Max(), gold.Pairs.Count)), nameof(links));
        var notation = new GoldOptions { GoldBase = gold.IsNaacl ? 1 : 0 };
        return new AlignmentScores(GoldComparison.Measure(gold, HostInput.GoldName, lines, notation, Work.Silent.Monitor));
    }
}

/// <summary>How well links agree with gold links (Och and Ney 2003). Each share is from 0 to 1.</summary>
public sealed class AlignmentScores
{
    internal AlignmentScores(ErrorRate rate)
    {
        Precision = rate.Precision;
        Recall = rate.Recall;
        ErrorRate = rate.Aer;
    }

    /// <summary>The share of the links that the gold has, as sure or as possible.</summary>
    public double Precision { get; }

    /// <summary>The share of the sure gold links that were found.</summary>
    public double Recall { get; }

    /// <summary>The alignment error rate, or AER.</summary>
    public double ErrorRate { get; }
}
