using System.Buffers;
using MtPrep.Alignment.Terms;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Blocks;
using MtPrep.Corpora.Records;
using MtPrep.Models.Context.Pairs;
using MtPrep.Pipeline.Applying;
using MtPrep.Transfer.Markup;

namespace MtPrep.Pipeline.Reporting;

/// <summary>What a new model can do, shown on its corpus's test pairs. Any of it may be missing in a small corpus.</summary>
/// <param name="Terms">A few phrases of the source, each with its translation.</param>
/// <param name="Marked">A pair with one of those in bold, which the model has marked in the target.</param>
/// <param name="Prepared">Sentences that it reorders or cuts.</param>
internal sealed record Showcase(ExtractedTerm[] Terms, (string Source, string Target)? Marked, Preparation[] Prepared)
{
    private const int TermsShown = 5;
    private const int TermsTried = 40;
    private const int LeastUses = 3;
    private const double LeastShare = 0.7;
    private const int SentencesShown = 2;
    private const int SentencesTried = 1000;
    private const int MostWords = 24;
    private const int MostWordsMarked = 16;

    /// <summary>The signs of markup, placeholders, escapes and numbers.</summary>
    private static readonly SearchValues<char> Distractions = SearchValues.Create("<>{}&\\0123456789");

    public static Showcase Of(RunResult result)
    {
        ExtractedTerm[] terms = FindTerms(result);
        return new Showcase([.. terms.Take(TermsShown)], Mark(terms, result), [.. PickSentences(result)]);
    }

    /// <summary>Phrases of several words come first, since they show more.</summary>
    private static ExtractedTerm[] FindTerms(RunResult result)
    {
        TextPair[][] blocks = [.. result.Test.Examples.Select(pair => pair.Text).Chunk(Block.Size)];
        Work unseen = result.Test.Work with { Monitor = Work.Silent.Monitor };
        var extractor = new TermExtractor(result.Test.Aligner, result.Model.Tokens, new(blocks.Length, at => blocks[at]), unseen);
        return
        [
            .. from term in extractor.Best(TermsTried)
               where term.Count >= LeastUses && term.Renderings[0].Share >= LeastShare
               where !term.Source.Equals(term.Renderings[0].Target, StringComparison.OrdinalIgnoreCase)
               orderby term.Source.Contains(' ') descending
               select term,
        ];
    }

    private static (string, string)? Mark(ExtractedTerm[] terms, RunResult result)
    {
        var carrier = new TagCarrier(result.Model.Placer, escapes: false);
        AlignedPair[] readable = [.. result.Test.Examples.Where(IsShortAndPlain)];
        IEnumerable<(string, string)?> marked =
            from term in terms
            from pair in readable
            let start = pair.Text.Source.IndexOf($" {term.Source} ", StringComparison.Ordinal) + 1
            where start > 0
            let source = pair.Text.Source.Insert(start + term.Source.Length, "</b>").Insert(start, "<b>")
            select ((string, string)?)(source, carrier.CarryOrKeep(source, pair.Text.Target).Tagged);
        return marked.FirstOrDefault();
    }

    private static bool IsShortAndPlain(AlignedPair pair) =>
        Math.Max(pair.Source.Length, pair.Target.Length) <= MostWordsMarked && IsPlain(pair.Text.Source + pair.Text.Target);

    private static bool IsPlain(string text) => !text.AsSpan().ContainsAny(Distractions);

    /// <summary>Those that are both reordered and cut come first.</summary>
    private static IEnumerable<Preparation> PickSentences(RunResult result) =>
        result.Test.Pairs
            .Where(pair => pair.Source.Length <= MostWords)
            .Take(SentencesTried)
            .DistinctBy(pair => pair.Source.Text)
            .Select(pair => result.Preparer.Prepare(pair.Source))
            .Where(prepared => prepared.HasSwaps || prepared.Cuts.Length > 0)
            .OrderByDescending(prepared => prepared.HasSwaps && prepared.Cuts.Length > 0)
            .ThenByDescending(prepared => IsPlain(prepared.Sentence.Text))
            .Take(SentencesShown);
}
