using MtPrep.Core.Workers;
using MtPrep.Corpora.Containers;
using MtPrep.Corpora.Formats;
using MtPrep.Corpora.Formats.Tables;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Languages;
using MtPrep.Corpora.Records;
using MtPrep.Corpora.Streams;
using MtPrep.Text.Tokens;

namespace MtPrep.Corpora.Terms;

internal sealed record Term(string Source, string Target);

/// <summary>Terms and the translations that they must have.</summary>
internal sealed class Glossary
{
    private readonly ILookup<string, Term> _termsByWords;

    /// <summary>The first words of each term, so that a search stops as soon as no term can follow.</summary>
    private readonly HashSet<string> _beginnings;

    private Glossary(List<Term> terms)
    {
        (Term Term, string[] Words)[] parsed =
            [.. terms.Select(term => (term, Sentence.Parse(term.Source, TokenRules.Raw).Words))];
        Terms = terms;
        Words = parsed.SelectMany(entry => entry.Words).ToHashSet();
        _termsByWords = parsed.ToLookup(entry => Key(entry.Words), entry => entry.Term);
        _beginnings = [.. parsed.SelectMany(entry => entry.Words.Select((_, last) => Key(entry.Words.AsSpan(..(last + 1)))))];
    }

    public IReadOnlyList<Term> Terms { get; }

    /// <summary>The words of the source terms, folded.</summary>
    public IReadOnlySet<string> Words { get; }

    /// <summary>From TSV or CSV: the first two columns, or those that a header names as the sides or these languages.</summary>
    public static Glossary Read(string path, IMonitor monitor, string? sourceLanguage = null, string? targetLanguage = null)
    {
        PeekableStream text = InputFile.OpenText(path, monitor);
        string[] head = PairFile.FirstFilledLines(text);
        using var lines = new LineReader(text);
        var reading = new FileReading(path, new() { SourceLanguage = sourceLanguage, TargetLanguage = targetLanguage }, monitor);
        IEnumerable<TableRow> rows = FileKinds.PlainName(path).EndsWith(".csv", StringComparison.Ordinal)
            ? CsvRows.Read(lines, head, reading)
            : TsvRows.Read(lines, reading);
        TableRow[] filled = [.. rows.Where(row => !Array.TrueForAll(row.Cells, string.IsNullOrWhiteSpace))];
        Sides? named = filled is [var first, ..] ? GlossaryHeader.ColumnsOf(first, reading.Wanted) : null;
        List<Term> terms = [.. filled.Skip(named is null ? 0 : 1).Select(row => TermOf(row, named ?? Sides.Straight))];
        return terms is [] ? throw new InputException($"{path}: the glossary is empty. Give a term on each line.") : new(terms);
    }

    /// <summary>From left to right, the longest term at each place, as whole words.</summary>
    public IEnumerable<(Token Range, Term Term)> UsesIn(string text) =>
        UsesIn(text, word => Words.Contains(word) ? [word] : []).Select(use => (use.Range, use.Terms[0]));

    /// <summary>The same with every entry that fits, the closest first.</summary>
    /// <param name="text">A source text.</param>
    /// <param name="basesOf">The <see cref="Words"/> of which a folded word may be a form, the closest first.</param>
    public IEnumerable<(Token Range, Term[] Terms)> UsesIn(string text, Func<string, string[]> basesOf)
    {
        var sentence = Sentence.Parse(text, TokenRules.Raw);
        for (int start = 0; start < sentence.Length; start++)
        {
            if (LongestAt(sentence, start, basesOf) is (int end, Term[] terms))
            {
                yield return (new Token(sentence.Tokens[start].Start, sentence.Tokens[end - 1].End), terms);
                start = end - 1;
            }
        }
    }

    private static string Key(ReadOnlySpan<string> words) => string.Join(' ', words);

    private static Term TermOf(TableRow row, Sides columns)
    {
        string Cell(int column) => string.Join(' ', Tokenizer.Fields(row.Cells.ElementAtOrDefault(column) ?? ""));
        var term = new Term(Cell(columns.Source), Cell(columns.Target));
        return term is { Source: not "", Target: not "" } && !(term.Source + term.Target).Any(char.IsControl)
            ? term
            : throw row.Location.Error(
                $"expected a term in column {columns.Source + 1} and its translation in column {columns.Target + 1}. "
                    + "Remove any other row, and put tabs between the columns unless the file is named .csv."
            );
    }

    /// <summary>Capitals inside a term set it apart from a common word, as those of <c>IT</c> do.</summary>
    private static bool MatchesAnyCase(Term term) => term.Source.Contains(' ') || !term.Source.Skip(1).Any(char.IsUpper);

    private (int End, Term[] Terms)? LongestAt(Sentence sentence, int start, Func<string, string[]> basesOf)
    {
        (int, Term[])? longest = null;
        string[] keys = basesOf(sentence.Words[start]);
        for (int end = start + 1; keys.Length > 0; end++)
        {
            longest = TermsFor(keys, sentence.Slice(start, end)) is [_, ..] terms ? (end, terms) : longest;
            keys = Extend(keys, end < sentence.Length ? basesOf(sentence.Words[end]) : []);
        }

        return longest;
    }

    private string[] Extend(string[] keys, string[] words) =>
        [.. keys.SelectMany(key => words, (key, word) => Key([key, word])).Where(_beginnings.Contains)];

    private Term[] TermsFor(string[] keys, string written) =>
    [
        .. keys.SelectMany(key => _termsByWords[key])
            .Where(term => MatchesAnyCase(term) || written.StartsWith(term.Source, StringComparison.Ordinal))
            .OrderBy(term => term.Source != written),
    ];
}
