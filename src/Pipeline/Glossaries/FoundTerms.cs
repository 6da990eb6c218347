using MtPrep.Alignment.Terms;
using MtPrep.Core.Errors;
using MtPrep.Core.Workers;

namespace MtPrep.Pipeline.Glossaries;

/// <summary>A term, with no entry if it was listed and the corpus does not translate it.</summary>
internal readonly record struct SoughtTerm(string Source, ExtractedTerm? Entry);

/// <summary>The result of <c>terms</c>, in the order of its output.</summary>
internal sealed record FoundTerms(SoughtTerm[] All)
{
    public ExtractedTerm[] Entries { get; } = [.. All.Select(term => term.Entry).OfType<ExtractedTerm>()];

    public string[] Missing { get; } = [.. All.Where(term => term.Entry is null).Select(term => term.Source)];

    public static FoundTerms Of(ExtractedTerm[] best) => new(Array.ConvertAll(best, term => new SoughtTerm(term.Source, term)));

    public static FoundTerms Of(string[] listed, ExtractedTerm?[] entries) =>
        new([.. listed.Zip(entries, (term, entry) => new SoughtTerm(term, entry))]);

    public void Report(IMonitor monitor)
    {
        if (Missing is not [])
        {
            string rest = Missing.Length > Excerpt.MostListed ? ", and more. `format: jsonl` has a record for each" : "";
            monitor.Warn(
                $"the corpus lacks or does not translate {Missing.Length} of the {All.Length} listed terms: "
                    + $"{Excerpt.List(Missing)}{rest}."
            );
        }

        if (Entries is [])
        {
            monitor.Warn(
                All is []
                    ? "no terms were found. The corpus may be too small."
                    : "the list must be in the source language, with tabs between any columns unless it is named .csv."
            );
        }

        monitor.Note($"{Entries.Length} {(Entries.Length == 1 ? "term" : "terms")}. This is a list for a person to review.");
    }
}
