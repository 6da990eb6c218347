using MtPrep.Text.Formats.Tables;
using MtPrep.Text.Records;

namespace MtPrep.Text.Formats;

/// <summary>Tells a corpus file's format from its name and from <paramref name="head"/>, its first lines with text.</summary>
internal sealed class FormatDetector(string fileName, string[] head, ReadingOptions options)
{
    private readonly string _extension = ExtensionOf(fileName);
    private readonly string _firstLine = head.FirstOrDefault("").Trim();

    private bool MostLinesHaveBars => 2 * CountLinesWith(TripleBarReader.Separator) > head.Length;

    private bool HalfTheLinesHaveTabs => head.Length > 0 && 2 * CountLinesWith("\t") >= head.Length;

    private bool StartsWithCsvHeader => Headings.IsHeader(_firstLine.Replace("\"", "").Split(',', ';'));

    private bool StartsWithJsonObject => _firstLine is ['{', .., '}'] && _firstLine.Contains("\":", StringComparison.Ordinal);

    /// <summary>From the surest evidence to the weakest.</summary>
    public CorpusFormat Detect() => ByXmlContent() ?? ByReliableExtension() ?? ByTableHints() ?? ByLikeliestReading();

    /// <summary>The extension in lower case, under that of any compression.</summary>
    private static string ExtensionOf(string fileName)
    {
        string name = fileName.ToLowerInvariant();
        bool isCompressed = Path.GetExtension(name) is ".gz" or ".zst";
        return Path.GetExtension(isCompressed ? Path.GetFileNameWithoutExtension(name) : name);
    }

    private CorpusFormat? ByXmlContent()
    {
        if (!_firstLine.StartsWith('<') || MostLinesHaveBars)
        {
            return null;
        }

        if (Contains("<xliff") || Contains(":xliff"))
        {
            return CorpusFormat.Xliff;
        }

        return Contains("<tmx") || _firstLine.StartsWith("<?xml", StringComparison.Ordinal) ? CorpusFormat.Tmx : null;
    }

    private CorpusFormat? ByReliableExtension() => _extension switch
    {
        ".tmx" => CorpusFormat.Tmx,
        ".xlf" or ".xliff" or ".sdlxliff" or ".mqxliff" => CorpusFormat.Xliff,
        ".po" or ".pot" => CorpusFormat.Po,
        ".jsonl" or ".ndjson" or ".json" => CorpusFormat.Jsonl,
        _ => null,
    };

    /// <summary>A table's extension is often wrong, so the content can overrule it.</summary>
    private CorpusFormat? ByTableHints()
    {
        if (MostLinesHaveBars && options.Columns.Count == 0)
        {
            return CorpusFormat.Bars;
        }

        if (_extension == ".csv" || options.Delimiter is not null)
        {
            return CorpusFormat.Csv;
        }

        bool isNamedTsv = _extension is ".tsv" or ".tab";
        return isNamedTsv && (Contains("\t") || !StartsWithCsvHeader) ? CorpusFormat.Tsv : null;
    }

    private CorpusFormat ByLikeliestReading()
    {
        if (StartsWithJsonObject)
        {
            return CorpusFormat.Jsonl;
        }

        if (head.Any(line => line.StartsWith("msgid \"", StringComparison.Ordinal)))
        {
            return CorpusFormat.Po;
        }

        if (Contains($" {TripleBarReader.Separator} "))
        {
            return CorpusFormat.Bars;
        }

        if (HalfTheLinesHaveTabs)
        {
            return CorpusFormat.Tsv;
        }

        return options.Columns.Count > 0 || StartsWithCsvHeader ? CorpusFormat.Csv : CorpusFormat.Bars;
    }

    private bool Contains(string text) => CountLinesWith(text) > 0;

    private int CountLinesWith(string text) => head.Count(line => line.Contains(text, StringComparison.Ordinal));
}
