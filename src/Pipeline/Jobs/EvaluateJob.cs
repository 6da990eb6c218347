using MtPrep.Alignment;
using MtPrep.Text;

namespace MtPrep.Pipeline;

/// <summary><c>evaluate</c>: precision, recall and alignment error rate, in percent.</summary>
internal static class EvaluateJob
{
    public static void Run(string goldPath, string linksPath, string? output)
    {
        List<LinkLine> gold = Read(goldPath, int.MaxValue);
        List<LinkLine> links = Read(linksPath, gold.Count);
        if (gold.All(line => line.All.Count == 0))
        {
            throw new InputException($"{goldPath}: has no links. Give one line of links for each pair.");
        }

        if (links.Count < gold.Count)
        {
            throw new InputException($"{linksPath}: has {links.Count} lines, and the gold has {gold.Count}. The gold pairs must come first in the corpus.");
        }

        var rate = ErrorRate.Measure(gold, links, goldBase: 0);
        OutputFile.WriteAll(output, FormattableString.Invariant(
            $"pairs {rate.Pairs}\nprecision {100 * rate.Precision:0.00}\nrecall {100 * rate.Recall:0.00}\nAER {100 * rate.Aer:0.00}\n"));
    }

    private static List<LinkLine> Read(string path, int most)
    {
        using var lines = LineReader.Open(path);
        return [.. lines.ReadLines().Take(most).Select(line => LinkText.Parse(line, lines.Location))];
    }
}
