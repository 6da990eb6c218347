using MtPrep.Alignment.Terms;
using MtPrep.Core.Errors;
using MtPrep.Models.Context.Kinds;
using MtPrep.Pipeline.Applying;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Growing;
using static System.FormattableString;

namespace MtPrep.Pipeline.Reporting;

/// <summary>The text that ends a run: each model against its baseline, a <see cref="Showcase"/>, and what to try next.</summary>
internal static class Summary
{
    /// <summary>The suggested commands start with <paramref name="program"/>.</summary>
    public static string Format(RunResult result, string folder, string program)
    {
        var shown = Showcase.Of(result);
        return Invariant($"Learned from {result.Data.Corpus.PairCount:N0} pairs{DescribeLeftOut(result.Data.Statistics)}.\n")
            + Describe([.. result.Models.SelectMany(ScoresOf)], result.Links)
            + Section("Terms that it translates:", Describe(shown.Terms))
            + Section("Markup that it puts into a translation:", shown.Marked is var (source, target) ? [source, target] : [])
            + Section("Text that it prepares for a translator:", [.. shown.Prepared.SelectMany(Describe)])
            + Section($"The results are in {folder}; start with report.html. Try next:", Commands(shown, folder, program));
    }

    /// <summary>Quotes for a POSIX shell, so that pasting the command cannot run any of the corpus's text.</summary>
    public static string Quote(string text)
    {
        if (text.All(c => char.IsAsciiLetterOrDigit(c) || c is '/' or '.' or '-' or '_'))
        {
            return text;
        }

        bool isSafeInDoubleQuotes = !text.AsSpan().ContainsAny("\"$`\\!");
        return isSafeInDoubleQuotes ? $"\"{text}\"" : $"'{text.Replace("'", "'\\''")}'";
    }

    private static string DescribeLeftOut(CorpusStatistics statistics)
    {
        long dropped = statistics.Rejected.Where(count => count.Reason.IsDropped()).Sum(count => count.Pairs);
        long heldOut = statistics.Rejected.Sum(count => count.Pairs) - dropped;
        return (dropped > 0 ? Invariant($", less {dropped} in rejects.tsv") : "")
            + (heldOut > 0 ? Invariant($", less {heldOut} held out") : "");
    }

    /// <summary>A model with nothing to test on has no score. The report has the notes of all but its first.</summary>
    private static IEnumerable<Headline> ScoresOf(IGrownModel model) =>
        model.Headlines.Where(line => line.Cases > 0).Select((line, index) => index == 0 ? line : line with { Note = null });

    private static string Describe(Headline[] lines, LinkOrigin links)
    {
        if (lines.Length == 0)
        {
            return "";
        }

        int nameWidth = lines.Max(line => Excerpt.Printable(line.Model).Length);
        return $"\nOn test pairs:\n\n{string.Concat(lines.Select(line => Describe(line, nameWidth)))}\n{links.Caveat}\n";
    }

    /// <summary>The note goes on a line of its own.</summary>
    private static string Describe(Headline line, int nameWidth)
    {
        string name = Excerpt.Printable(line.Model).PadRight(nameWidth);
        string score = Invariant($"{100 * line.Score,5:0.0}% {line.Measure,-9}");
        string baseline = Invariant($"against {100 * line.BaselineScore:0.0}% for {line.Baseline}");
        string note = line.Note is null ? "" : $"      {Excerpt.Printable(line.Note)}\n";
        return Invariant($"  {name}  {score}  {baseline} ({line.Features:N0} features)\n") + note;
    }

    private static string Section(string heading, string[] lines) =>
        lines is [] ? "" : $"\n{heading}\n\n{string.Concat(lines.Select(line => $"  {Excerpt.Printable(line)}\n"))}";

    private static string[] Describe(ExtractedTerm[] terms)
    {
        int width = terms.Select(term => term.Source.Length).DefaultIfEmpty().Max();
        return Array.ConvertAll(terms, term => $"{term.Source.PadRight(width)}  {term.Renderings[0].Target}");
    }

    private static string[] Describe(Preparation example) => [$"before: {example.Sentence.Text.Trim()}", $"after:  {example}"];

    private static string[] Commands(Showcase shown, string folder, string program)
    {
        string model = Quote(Path.Combine(folder, RunResult.ModelName));
        IEnumerable<string> sentence = shown.Prepared.Take(1).Select(example => Excerpt.Printable(example.Sentence.Text.Trim()));
        return
        [
            .. sentence.Select(text => $"echo {Quote(text)} | {program} prep --model {model}"),
            $"{program} translate -i page.html -o translated.html --command 'YOUR ENGINE' --model {model}",
        ];
    }
}
