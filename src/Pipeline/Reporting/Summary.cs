using MtPrep.Core.Errors;
using MtPrep.Models.Context.Kinds;
using MtPrep.Pipeline.Applying;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Growing;
using static System.FormattableString;

namespace MtPrep.Pipeline.Reporting;

/// <summary>
/// The text that ends a run: each model against its baseline, sentences before and after, and what to try next.
/// </summary>
internal static class Summary
{
    private const int Examples = 3;
    private const int LongestExample = 24;
    private const int ExamplesTried = 1000;

    /// <summary>The suggested command starts with <paramref name="program"/>.</summary>
    public static string Format(RunResult result, string folder, string program)
    {
        string less = DescribeLeftOut(result.Data.Statistics);
        Preparation[] examples = [.. PickExamples(result)];
        string model = Quote(Path.Combine(folder, RunResult.ModelName));
        string sentence = Quote(examples.Select(TextOf).FirstOrDefault("Some source text."));
        string next = result.Preparer.ChangesText
            ? $"echo {sentence} | {program} prep --model {model}"
            : $"{program} inspect {model}";
        return Invariant($"Learned from {result.Data.Corpus.PairCount:N0} pairs{less}. On test pairs:\n\n")
            + Describe([.. result.Headlines], result.Links)
            + string.Concat(examples.Select(Describe))
            + $"\nThe results are in {folder}; start with report.html. Try next:\n\n  {next}\n";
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

    private static string Describe(Headline[] lines, LinkOrigin links)
    {
        if (lines.Length == 0)
        {
            return "";
        }

        int nameWidth = lines.Max(line => Excerpt.Printable(line.Model).Length);
        return string.Concat(lines.Select(line => Describe(line, nameWidth))) + $"\n{links.Caveat}\n";
    }

    /// <summary>The note goes on a line of its own, under the score.</summary>
    private static string Describe(Headline line, int nameWidth)
    {
        string name = Excerpt.Printable(line.Model).PadRight(nameWidth);
        string score = Invariant($"{100 * line.Score,5:0.0}% {line.Measure,-9}");
        string baseline = Invariant($"against {100 * line.BaselineScore:0.0}% for {line.Baseline}");
        string note = line.Note is null ? "" : $"  {new string(' ', nameWidth)}   {Excerpt.Printable(line.Note)}\n";
        return Invariant($"  {name}  {score}  {baseline} ({line.Features:N0} features)\n") + note;
    }

    private static string Describe(Preparation example) =>
        $"\n  before: {TextOf(example)}\n  after:  {Excerpt.Printable(example.ToString())}\n";

    private static string TextOf(Preparation example) => Excerpt.Printable(example.Sentence.Text.Trim());

    /// <summary>Test sentences of a readable length, those that are both swapped and cut first.</summary>
    private static IEnumerable<Preparation> PickExamples(RunResult result) =>
        result
            .Test.Pairs.Where(pair => pair.Source.Length <= LongestExample)
            .Take(ExamplesTried)
            .DistinctBy(pair => pair.Source.Text)
            .Select(pair => result.Preparer.Prepare(pair.Source))
            .OrderByDescending(example => (example.HasSwaps ? 1 : 0) + Math.Min(example.Cuts.Length, 1))
            .Take(Examples);
}
