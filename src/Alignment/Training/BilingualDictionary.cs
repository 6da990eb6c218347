using System.Globalization;
using MtPrep.Alignment.Tables;
using MtPrep.Alignment.Words;
using MtPrep.Core.Errors;
using MtPrep.Core.Workers;
using MtPrep.Text.Formats;
using MtPrep.Text.Input;
using MtPrep.Text.Tokens;

namespace MtPrep.Alignment.Training;

/// <summary>A user's known translations. Each counts as that many links in every pass, which makes it a Dirichlet prior.</summary>
internal sealed record BilingualDictionary(IReadOnlyList<(string Source, string Target, float Weight)> Entries)
{
    private const float DefaultWeight = 10;
    private const float MinWeight = 0.01f;
    private const float MaxWeight = 1e6f;
    private const int MaxPhraseWords = 30;

    public static BilingualDictionary Empty { get; } = new([]);

    /// <summary>
    /// Fields are separated by tabs or <c>|||</c>; single words may be separated by spaces. No path is no dictionary.
    /// </summary>
    public static BilingualDictionary Read(string? path, bool tokenized, IMonitor monitor)
    {
        if (path is null)
        {
            return Empty;
        }

        using var lines = LineReader.Open(path, monitor);
        var dictionary = new BilingualDictionary([
            .. lines
                .ReadLines()
                .Where(line => !string.IsNullOrWhiteSpace(line))
                .SelectMany(line => Parse(line, lines.Location, tokenized)),
        ]);
        return dictionary.Entries.Count > 0
            ? dictionary
            : throw new InputException($"{path}: the dictionary is empty. Give a source and a target on each line.");
    }

    /// <summary>The entries as <see cref="LinkCounts"/> would give them. Both inventories must have their words.</summary>
    public CountSource ToRuns(WordInventory source, WordInventory target)
    {
        ILookup<int, PairCount> stripes = Entries
            .GroupBy(entry => (Source: source.Words.Find(entry.Source), Target: target.Words.Find(entry.Target)))
            .Select(pair => new PairCount(pair.Key.Source, pair.Key.Target, pair.Sum(entry => FixedPoint.From(entry.Weight))))
            .ToLookup(pair => LinkCounts.StripeOf(source.Profiles[pair.Source]));
        return label =>
            stripes.Contains(label)
                ?
                [
                    [.. stripes[label]],
                ]
                : [];
    }

    /// <summary>A phrase shares its weight among all its pairs of words.</summary>
    private static IEnumerable<(string, string, float)> Parse(string line, Location location, bool tokenized)
    {
        string[] fields = line.Trim().Split(["\t", TripleBarReader.Separator], StringSplitOptions.None)
            is { Length: > 1 } separated
            ? separated
            : Tokenizer.Fields(line);
        string[][] sides = [.. fields.Take(2).Select(field => Sentence.Parse(field, tokenized).Words)];
        float weight = DefaultWeight;
        if (
            fields.Length is < 2 or > 3
            || sides.Any(words => words.Length is 0 or > MaxPhraseWords)
            || (
                fields.Length == 3
                && !(
                    float.TryParse(fields[2], NumberStyles.Float, CultureInfo.InvariantCulture, out weight)
                    && weight is >= MinWeight and <= MaxWeight
                )
            )
        )
        {
            throw location.Error(
                $"expected a source and a target of 1 to {MaxPhraseWords} words, and optionally a weight from 0.01 to 1000000. Put tabs between them."
            );
        }

        return from source in sides[0]
               from target in sides[1]
               select (source, target, weight / (sides[0].Length * sides[1].Length));
    }
}
