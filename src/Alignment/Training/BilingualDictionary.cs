using System.Globalization;
using MtPrep.Alignment.Tables;
using MtPrep.Alignment.Words;
using MtPrep.Core.Errors;
using MtPrep.Corpora.Formats;
using MtPrep.Corpora.Input;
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

    /// <summary>Fields are separated by tabs or <c>|||</c>; single words may be separated by spaces.</summary>
    public static BilingualDictionary Read(LineReader lines, TokenRules tokens)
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

    private static DictionaryEntry Parse(string line, Location location, TokenRules tokens)
    {
        string[] fields = SplitFields(line);
        if (fields is not [string sourceText, string targetText, .. string[] rest] || !TryParseWeight(rest, out float weight))
        {
            throw NotAnEntry(location);
        }

        string[] sourceWords = Sentence.Parse(sourceText, tokens).Words;
        string[] targetWords = Sentence.Parse(targetText, tokens).Words;
        if (sourceWords.Length is 0 or > MaxPhraseWords || targetWords.Length is 0 or > MaxPhraseWords)
        {
            throw NotAnEntry(location);
        }

        return new DictionaryEntry(sourceWords, targetWords, weight);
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
