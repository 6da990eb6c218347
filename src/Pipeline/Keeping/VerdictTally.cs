using MtPrep.Core.Errors;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Pipeline.Corpus;

namespace MtPrep.Pipeline.Keeping;

/// <summary>Counts what becomes of the pairs, and says it in words.</summary>
internal sealed class VerdictTally
{
    private readonly SortedDictionary<CleaningVerdict, long> _counts = [];
    private Location? _firstUnwritten;

    public void Add(JudgedText pair)
    {
        _counts[pair.Verdict] = _counts.GetValueOrDefault(pair.Verdict) + 1;
        _firstUnwritten ??= pair.Verdict == CleaningVerdict.HoldsSeparator ? pair.Text.Location : null;
    }

    public void Report(IMonitor monitor)
    {
        if (_firstUnwritten is { } first)
        {
            monitor.Warn(
                $"{first}: the text itself holds ' ||| ', which would make the output ambiguous. Such pairs are left out, "
                    + $"{_counts[CleaningVerdict.HoldsSeparator]} in all. Any other `output_format` keeps them."
            );
        }

        KeyValuePair<CleaningVerdict, long>[] reasons = [.. _counts.Where(count => count.Key.IsDropped())];
        (long all, long kept) = (_counts.Values.Sum(), _counts.GetValueOrDefault(CleaningVerdict.Kept));
        long dropped = reasons.Sum(count => count.Value);
        string why = string.Join(", ", reasons.Select(count => $"{count.Value} {InvariantText.Of(count.Key)}"));
        monitor.Note(
            $"Kept {kept} of {all} pairs"
                + (kept + dropped < all ? $", held out {all - kept - dropped}" : "")
                + (dropped > 0 ? $", and dropped {dropped}: {why}." : ".")
        );
    }
}
