using MtPrep.Core.Workers;
using MtPrep.Corpora.Containers;
using MtPrep.Corpora.Formats.Columnar;
using MtPrep.Corpora.Formats.Tables;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Records;

namespace MtPrep.Corpora.Formats;

/// <summary>
/// Decides how each file of a corpus is read, and says so in one line: container → encoding → format → header → columns →
/// direction. The reader of each format notes its part in a <see cref="FileReading"/>.
/// </summary>
/// <param name="options">What the user has decided.</param>
/// <param name="monitor">Hears the decisions.</param>
/// <param name="interactive">Whether a pipe's writer may wait for each answer. Guesses then rest on what has come.</param>
internal sealed class CorpusFiles(ReadingOptions options, IMonitor monitor, bool interactive = false)
{
    private readonly UnitCounter _units = new();

    /// <summary>Hears how each file is read.</summary>
    public Action<Announcement> Announce { get; init; } = new Announcer(monitor).Announce;

    /// <summary>Opens a file that holds both sides.</summary>
    public Func<string, Stream> OpenBytes { get; init; } = InputFile.OpenBytes;

    public IEnumerable<TextPair> Read(string sourcePath, string targetPath)
    {
        FileReading reading = Begin($"{InputFile.NameOf(sourcePath)} and {InputFile.NameOf(targetPath)}");
        return Announcing(TwoFileReader.Read(sourcePath, targetPath, reading, interactive), reading);
    }

    public IEnumerable<TextPair> Read(string path)
    {
        (string file, string? inside) = InnerPath.Of(path);
        return Read(() => UnpackedFile.Open(OpenBytes(file), InputFile.NameOf(file), monitor, interactive), inside);
    }

    /// <summary>The file is open while its pairs are enumerated.</summary>
    public IEnumerable<TextPair> Read(Func<UnpackedFile> open, string? inside = null, bool isMember = false)
    {
        using UnpackedFile file = open();
        IEnumerable<TextPair> pairs = Archive.In(file) switch
        {
            { IsWorkbook: true } workbook => ReadSheets(workbook, inside),
            { } archive when !isMember => ReadMembers(archive, inside),
            _ => ReadWhole(InputFile.Whole(file, inside)),
        };
        foreach (TextPair pair in pairs)
        {
            yield return pair;
        }
    }

    private static IEnumerable<TextPair> RulingOutDamage(IEnumerable<TextPair> pairs, UnpackedFile file)
    {
        using IEnumerator<TextPair> unread = pairs.GetEnumerator();
        bool MoveNext()
        {
            try
            {
                return unread.MoveNext();
            }
            catch (InputException)
            {
                Damage.RuleOut(file.Bytes);
                throw;
            }
        }

        while (MoveNext())
        {
            yield return unread.Current;
        }
    }

    private FileReading Begin(string name) => new(name, options, monitor) { Units = _units };

    private IEnumerable<TextPair> ReadWhole(UnpackedFile file)
    {
        FileReading reading = Begin(file.Name);
        if (file.Kind != FileKind.Parquet)
        {
            IEnumerable<TextPair> pairs = PairFile.Read(InputFile.Decode(file, monitor, options.Encoding), reading);
            return Announcing(file.Bytes.Layers is [] ? pairs : RulingOutDamage(pairs, file), reading);
        }

        reading.Decide([.. file.Bytes.Layers, "Parquet"]);
        return Announcing(PairFile.OneLineEach(ParquetTable.Read(file, reading)), reading);
    }

    private IEnumerable<TextPair> ReadSheets(Archive archive, string? pattern)
    {
        var workbook = new Workbook(archive);
        string[] picked = workbook.Pick(pattern);
        if (pattern is null && workbook.Sheets.Length is > 1 and int sheets)
        {
            monitor.Note($"{archive.File.Name}: passed over {sheets - 1} sheets that are hidden or hold no table.");
        }

        foreach (string sheet in picked)
        {
            FileReading reading = Begin($"{archive.File.Name}/{sheet}");
            reading.Decide([.. archive.File.Bytes.Layers, "xlsx"]);
            IEnumerable<TableRow> rows = workbook.Rows(sheet).Skip(options.SkipLines);
            foreach (TextPair pair in Announcing(PairFile.OneLineEach(TablePairs.Read(rows, reading)), reading))
            {
                yield return pair;
            }
        }
    }

    private IEnumerable<TextPair> ReadMembers(Archive archive, string? pattern)
    {
        Member[] members = archive.Pick(pattern);
        FileReading reading = Begin(archive.File.Name);
        if (ParallelMembers.Find(members, reading) is var (source, target))
        {
            LineReader LinesOf(Member member) => new(InputFile.Decode(archive.Open(member), monitor, options.Encoding));
            return Announcing(TwoFileReader.Read(() => LinesOf(source), () => LinesOf(target), reading), reading);
        }

        return members.Length == 1 || pattern is not null
            ? members.SelectMany(member => Read(() => archive.Open(member), isMember: true))
            : throw archive.Ambiguity(members, ParallelMembers.Hint(members));
    }

    /// <summary>All is decided by the time that the first pair is read.</summary>
    private IEnumerable<TextPair> Announcing(IEnumerable<TextPair> pairs, FileReading reading)
    {
        try
        {
            bool isFirst = true;
            foreach (TextPair pair in pairs)
            {
                if (isFirst)
                {
                    Announce(Announcement.Of(reading));
                    isFirst = false;
                }

                yield return pair;
            }
        }
        finally
        {
            reading.ReportPassedOver();
        }
    }
}
