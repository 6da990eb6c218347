using System.Globalization;
using System.Text;
using MtPrep.Core.Errors;

namespace MtPrep.Pipeline;

/// <summary>
/// The short text that ends a run: each model against its baseline, some sentences before and after, and what to try next.
/// </summary>
internal static class Summary
{
    private const int Examples = 3;

    public static string Format(RunResult result, string folder, string program)
    {
        var text = new StringBuilder().Append(
            CultureInfo.InvariantCulture,
            $"Learned from {result.Data.Corpus.PairCount:N0} pairs"
        );
        long rejected = result.Data.Census.Rejected.Sum(reason => reason.Pairs);
        text.Append(
            CultureInfo.InvariantCulture,
            $"{(rejected > 0 ? $", less {rejected} in rejects.tsv" : "")}. On test pairs:\n\n"
        );
        foreach (Headline line in Headline.Of(result.Grown))
        {
            text.Append(
                CultureInfo.InvariantCulture,
                $"  {Excerpt.Printable(line.Model),-27} {100 * line.Score,5:0.0}% {line.Measure,-9}  against {100 * line.BaselineScore:0.0}% for {line.Baseline} ({line.Features:N0} features)\n"
            );
        }

        foreach (Preparation example in PickExamples(result, Examples))
        {
            text.Append(
                CultureInfo.InvariantCulture,
                $"\n  before: {Excerpt.Printable(example.Sentence.Text.Trim())}\n  after:  {Excerpt.Printable(example.ToString())}\n"
            );
        }

        string model = Quote(Path.Combine(folder, OutputStage.ModelName));
        string next = result.Preparer is { Reordering: null, Segmentation: null }
            ? $"{program} inspect {model}"
            : $"echo {Quote(PickExamples(result, 1).Select(example => Excerpt.Printable(example.Sentence.Text.Trim())).FirstOrDefault("Some source text."))} | {program} prep --model {model}";
        return text.Append(
                CultureInfo.InvariantCulture,
                $"\nThe results are in {folder}; start with report.html. Try next:\n\n  {next}\n"
            )
            .ToString();
    }

    /// <summary>Test sentences of a readable length, those that are both swapped and cut first.</summary>
    public static IEnumerable<Preparation> PickExamples(RunResult result, int count) =>
        result
            .Data.TestPairs()
            .Where(pair => pair.Source.Length <= 24)
            .Take(1000)
            .DistinctBy(pair => pair.Source.Text)
            .Select(pair => result.Preparer.Prepare(pair.Source))
            .OrderByDescending(example => Math.Min(example.Reordered.Phrases.Count, 1) + Math.Min(example.Cuts.Length, 1))
            .Take(count);

    /// <summary>Quotes for a POSIX shell, so that pasting the command cannot run any of the corpus's text.</summary>
    public static string Quote(string text) =>
        text.All(c => char.IsAsciiLetterOrDigit(c) || c is '/' or '.' or '-' or '_') ? text
        : text.AsSpan().ContainsAny("\"$`\\!") ? $"'{text.Replace("'", "'\\''")}'"
        : $"\"{text}\"";
}
