using MtPrep.Core.Errors;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Records;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Reading;
using MtPrep.Text.Tokens;
using static System.FormattableString;

namespace MtPrep.Pipeline.Reporting;

/// <summary>How a corpus would be read: the decisions, the first pairs with their tokens, and what is passed over.</summary>
internal sealed class CorpusDescription(Func<string, string> spell) : IMonitor
{
    private const int PairsShown = 5;

    private readonly List<string> _decisions = [];
    private readonly List<string> _pairs = [];
    private readonly List<string> _warnings = [];

    public static string Format(CorpusOptions options, Func<string, string> spell, Work work)
    {
        var description = new CorpusDescription(spell);
        var unusable = new UnusablePairs(description);
        var rules = TokenRules.ForNewModel(options.Tokenized);
        long sourceTokens = 0;
        long targetTokens = 0;
        ProgressCounter progress = work.Begin("reading the corpus", "pairs");
        foreach (TextPair pair in CorpusReaders.Pairs(options, description))
        {
            work.Cancellation.ThrowIfCancellationRequested();
            var source = Sentence.Parse(pair.Source, rules);
            var target = Sentence.Parse(pair.Target, rules);
            if (unusable.Seen < PairsShown)
            {
                description._pairs.AddRange(["", $"{pair.Location}", .. Show("source", source), .. Show("target", target)]);
            }

            unusable.Check(source.Length, target.Length, _ => pair.Location);
            sourceTokens += source.Length;
            targetTokens += target.Length;
            progress.Advance(1);
        }

        progress.Finish();
        unusable.Summarize();
        return description.ToText(
            Invariant($"{unusable.Seen:N0} pairs, with {sourceTokens:N0} source and {targetTokens:N0} target tokens.")
        );
    }

    public void Note(string message) => _decisions.Add(spell(message));

    public void Warn(string message) => _warnings.Add(spell(message));

    public void Progress(StepProgress progress) { }

    private static string[] Show(string side, Sentence sentence) =>
        [$"  {side}: {sentence.Text}", $"  tokens: {string.Join(" ¦ ", sentence.Forms)}"];

    private string ToText(string totals)
    {
        string[] lines = [.. _decisions, .. _pairs, "", totals, .. _warnings.DefaultIfEmpty("Nothing is passed over.")];
        return string.Concat(lines.Select(line => Excerpt.Printable(line) + "\n"));
    }
}
