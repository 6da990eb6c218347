using MtPrep.Checks.Findings;

namespace MtPrep.Pipeline.Checking;

/// <summary>How many pairs were checked, and what was found in them.</summary>
internal sealed class FindingTally
{
    private readonly SortedDictionary<FindingKind, long> _counts = [];

    public long Pairs { get; private set; }

    public long PairsWithFindings { get; private set; }

    /// <summary>The number of findings of each kind that has any, commonest first.</summary>
    public IEnumerable<KeyValuePair<FindingKind, long>> ByKind => _counts.OrderByDescending(count => count.Value);

    /// <summary>Warnings of the checks that could not do their work.</summary>
    public List<string> LeftOut { get; } = [];

    public string Summary =>
        $"Checked {Counted(Pairs, "pair")}: "
        + (Findings == 0 ? "no findings." : $"{Counted(Findings, "finding")} in {Counted(PairsWithFindings, "pair")}.");

    private long Findings => _counts.Values.Sum();

    public void Add(CheckedText pair)
    {
        Pairs++;
        PairsWithFindings += pair.Findings is [] ? 0 : 1;
        foreach (Finding finding in pair.Findings)
        {
            _counts[finding.Kind] = _counts.GetValueOrDefault(finding.Kind) + 1;
        }
    }

    private static string Counted(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";
}
