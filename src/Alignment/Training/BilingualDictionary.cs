using System.Globalization;
using MtPrep.Alignment.Tables;
using MtPrep.Alignment.Words;
using MtPrep.Core.Errors;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Formats;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Records;
using MtPrep.Corpora.Streams;
using MtPrep.Corpora.Terms;
using MtPrep.Text.Tokens;

namespace MtPrep.Alignment.Training;

/// <summary>A known translation, as folded tokens.</summary>
internal sealed record DictionaryEntry(string[] Source, string[] Target, float Weight);

/// <summary>
/// A user's known translations. Each counts as that many links in every pass, which makes it a Dirichlet prior.
/// </summary>
internal sealed record BilingualDictionary(IReadOnlyList<DictionaryEntry> Entries)
{
    private const float DefaultWeight = 10;
    private const float MinWeight = 0.01f;
    private const float MaxWeight = 1e6f;
    private const int MaxPhraseWords = 30;

    public static BilingualDictionary Empty { get; } = new([]);

    /// <summary>Lines of a source, a target and any weight, or else a glossary, whose scores are no weights.</summary>
    public static BilingualDictionary Read(PeekableStream text, TokenRules tokens, IMonitor monitor)
    {
        var reading = new FileReading(text.Name, new ReadingOptions(), monitor);
        var glossary = new GlossaryFile(text, reading);
        return glossary.IsNoDictionary ? Of(glossary.Entries(), tokens, reading) : ReadLines(new LineReader(text), tokens);
    }

    /// <summary>The entries as <see cref="LinkCounts"/> would give them. Both inventories must have their words.</summary>
    public CountSource ToRuns(WordInventory source, WordInventory target)
    {
        // A phrase shares its weight among all its pairs of words.
        IEnumerable<PairCount> pairs =
            from entry in Entries
            let sources = source.Group(entry.Source)
            let targets = target.Group(entry.Target)
            let share = FixedPoint.From(entry.Weight / (sources.Length * targets.Length))
            from sourceWord in sources
            from targetWord in targets
            group share by (Source: source.Words.Find(sourceWord), Target: target.Words.Find(targetWord)) into shares
            select new PairCount(shares.Key.Source, shares.Key.Target, shares.Sum());
        ILookup<int, PairCount> stripes = pairs.ToLookup(pair => LinkCounts.StripeOf(source.Profiles[pair.Source]));
        return label => [stripes[label].ToArray()];
    }

    /// <summary>Takes each term's first translation.</summary>
    private static BilingualDictionary Of(TermEntry[] terms, TokenRules tokens, FileReading reading)
    {
        List<DictionaryEntry> entries = [];
        foreach (TermEntry term in terms)
        {
            if (EntryOf(term.Source, term.Targets[0], DefaultWeight, tokens) is { } entry)
            {
                entries.Add(entry);
            }
            else
            {
                reading.PassOver($"entries with a side of more than {MaxPhraseWords} words, or of none", term.Location);
            }
        }

        reading.ReportPassedOver();
        return new BilingualDictionary(entries);
    }

    /// <summary>Fields are separated by tabs or <c>|||</c>; single words may be separated by spaces.</summary>
    private static BilingualDictionary ReadLines(LineReader lines, TokenRules tokens)
    {
        List<DictionaryEntry> entries = [];
        foreach (string line in lines.ReadLines().Where(line => !string.IsNullOrWhiteSpace(line)))
        {
            entries.Add(Parse(line, lines.Location, tokens));
        }

        if (entries.Count == 0)
        {
            throw new InputException($"{lines.Location.File}: the dictionary is empty. Give a source and a target on each line.");
        }

        return new BilingualDictionary(entries);
    }

    private static DictionaryEntry Parse(string line, Location location, TokenRules tokens) =>
        SplitFields(line) is [string source, string target, .. string[] rest] && TryParseWeight(rest, out float weight)
            ? EntryOf(source, target, weight, tokens) ?? throw NotAnEntry(location)
            : throw NotAnEntry(location);

    private static DictionaryEntry? EntryOf(string source, string target, float weight, TokenRules tokens)
    {
        var entry = new DictionaryEntry(Sentence.Parse(source, tokens).Words, Sentence.Parse(target, tokens).Words, weight);
        return entry is { Source.Length: > 0 and <= MaxPhraseWords, Target.Length: > 0 and <= MaxPhraseWords } ? entry : null;
    }

    private static string[] SplitFields(string line)
    {
        string[] separated = line.Trim().Split(["\t", TripleBarReader.Separator], StringSplitOptions.None);
        return separated.Length > 1 ? separated : Tokenizer.Fields(line);
    }

    /// <summary>After the source and the target comes a weight, or nothing.</summary>
    private static bool TryParseWeight(string[] fields, out float weight)
    {
        weight = DefaultWeight;
        if (fields is not [string text])
        {
            return fields.Length == 0;
        }

        return float.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out weight)
            && weight is >= MinWeight and <= MaxWeight;
    }

    private static InputException NotAnEntry(Location location) =>
        location.Error(
            $"expected a source and a target of 1 to {MaxPhraseWords} words, and optionally a weight from 0.01 to 1000000. "
                + "Put tabs between them."
        );
}
