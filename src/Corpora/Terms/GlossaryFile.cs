using MtPrep.Corpora.Containers;
using MtPrep.Corpora.Formats;
using MtPrep.Corpora.Formats.Tables;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Records;
using MtPrep.Corpora.Streams;

namespace MtPrep.Corpora.Terms;

/// <summary>Reads a glossary or a list of terms, once, as TSV, CSV, TBX or JSON Lines.</summary>
internal sealed class GlossaryFile(PeekableStream text, FileReading reading)
{
    private readonly string[] _head = PairFile.FirstFilledLines(text);

    /// <summary>
    /// Whether it is more than an aligner's dictionary, whose lines have at most three fields and are never CSV.
    /// </summary>
    public bool IsNoDictionary =>
        Format != GlossaryFormat.Tsv || MostLines(line => line.Trim().Split('\t').Length > 3) || (IsCsv && MostLines(HasCommas));

    private GlossaryFormat Format => GlossaryFormats.Detect(text.Name, _head);

    private bool IsCsv => FileKinds.PlainName(text.Name).EndsWith(".csv", StringComparison.Ordinal);

    /// <summary>At least one, each with a translation.</summary>
    public TermEntry[] Entries() =>
        Whole(
            Format switch
            {
                GlossaryFormat.Tbx => TbxEntries.Read(text, reading),
                GlossaryFormat.Jsonl => JsonEntries.Read(new LineReader(text)).Where(entry => entry.Targets is not []),
                _ => TableEntries.Read(Rows(), reading),
            },
            "the glossary is empty"
        );

    /// <summary>The source terms, of which there is at least one. They need no translations.</summary>
    public string[] Terms()
    {
        IEnumerable<TermEntry> entries = Format switch
        {
            GlossaryFormat.Tbx => TbxEntries.ReadSources(text, reading),
            GlossaryFormat.Jsonl => JsonEntries.Read(new LineReader(text)),
            _ => TableEntries.ReadSources(Rows(), reading),
        };
        return Array.ConvertAll(Whole(entries, "the list is empty"), entry => entry.Source);
    }

    private static bool HasCommas(string line) =>
        line.AsSpan().ContainsAny(',', ';')
        && !line.Contains('\t')
        && !line.Contains(TripleBarReader.Separator, StringComparison.Ordinal);

    private bool MostLines(Func<string, bool> holds) => 2 * _head.Count(holds) > _head.Length;

    private TableRow[] Rows()
    {
        var lines = new LineReader(text);
        IEnumerable<TableRow> rows = IsCsv ? CsvRows.Read(lines, _head, reading) : TsvRows.Read(lines, reading);
        return [.. rows.Where(row => row.FilledCells > 0)];
    }

    private TermEntry[] Whole(IEnumerable<TermEntry> entries, string ifNone)
    {
        TermEntry[] all = [.. entries];
        reading.ReportPassedOver();
        return all is [] ? throw new InputException($"{reading.Name}: {ifNone}. Give a term on each line.") : all;
    }
}
