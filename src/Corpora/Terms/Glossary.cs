using MtPrep.Core.Workers;
using MtPrep.Corpora.Containers;
using MtPrep.Corpora.Formats;
using MtPrep.Corpora.Formats.Tables;
using MtPrep.Corpora.Input;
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
        _termsByWords = parsed.ToLookup(entry => Key(entry.Words), entry => entry.Term);
        _beginnings = [.. parsed.SelectMany(entry => entry.Words.Select((_, last) => Key(entry.Words.AsSpan(..(last + 1)))))];
    }

    /// <summary>From TSV or CSV, with or without a header. Columns after the second are skipped.</summary>
    public static Glossary Read(string path, IMonitor monitor)
    {
        PeekableStream text = InputFile.OpenText(path, monitor);
        string[] head = PairFile.FirstFilledLines(text);
        using var lines = new LineReader(text);
        var reading = new FileReading(path, new ReadingOptions(), monitor);
        IEnumerable<TableRow> rows = FileKinds.PlainName(path).EndsWith(".csv", StringComparison.Ordinal)
            ? CsvRows.Read(lines, head, reading)
            : TsvRows.Read(lines, reading);
        List<Term> terms =
        [
            .. rows.Where(row => !Array.TrueForAll(row.Cells, string.IsNullOrWhiteSpace))
                .Where((row, index) => index > 0 || !Heading.IsHeader(row.Cells, reading.Wanted))
                .Select(TermOf),
        ];
        return terms is [] ? throw new InputException($"{path}: the glossary is empty. Give a term on each line.") : new(terms);
    }

    /// <summary>From left to right, the longest term at each place, as whole words.</summary>
    public IEnumerable<(Token Range, Term Term)> UsesIn(string text)
    {
        var sentence = Sentence.Parse(text, TokenRules.Raw);
        for (int start = 0; start < sentence.Length; start++)
        {
            if (LongestAt(sentence, start) is (int end, Term term))
            {
                yield return (new Token(sentence.Tokens[start].Start, sentence.Tokens[end - 1].End), term);
                start = end - 1;
            }
        }
    }

    private static string Key(ReadOnlySpan<string> words) => string.Join(' ', words);

    private static Term TermOf(TableRow row)
    {
        string[] cells = Array.ConvertAll(row.Cells, cell => string.Join(' ', Tokenizer.Fields(cell)));
        return cells is [not "", not "", ..] && !cells[1].Any(char.IsControl)
            ? new Term(cells[0], cells[1])
            : throw row.Location.Error("expected a term and its translation. Put a tab between them.");
    }

    /// <summary>Capitals inside a term set it apart from a common word, as those of <c>IT</c> do.</summary>
    private static bool MatchesAnyCase(Term term) => term.Source.Contains(' ') || !term.Source.Skip(1).Any(char.IsUpper);

    private (int End, Term Term)? LongestAt(Sentence sentence, int start)
    {
        (int, Term)? longest = null;
        for (int end = start + 1; end <= sentence.Length; end++)
        {
            string key = Key(sentence.Words.AsSpan(start..end));
            if (!_beginnings.Contains(key))
            {
                break;
            }

            string written = sentence.Slice(start, end);
            IEnumerable<Term> terms = _termsByWords[key];
            Term? found = terms.FirstOrDefault(term => term.Source == written) ?? terms.FirstOrDefault(MatchesAnyCase);
            longest = found is null ? longest : (end, found);
        }

        return longest;
    }
}
