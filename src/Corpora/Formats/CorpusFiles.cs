using MtPrep.Core.Workers;
using MtPrep.Corpora.Containers;
using MtPrep.Corpora.Formats.Columnar;
using MtPrep.Corpora.Formats.Tables;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Records;
using MtPrep.Corpora.Streams;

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
    /// <summary>Hears how each file is read.</summary>
    public Action<Announcement> Announce { get; init; } = new Announcer(monitor).Announce;

    public IRecordReader<TextPair> OpenSides(string sourcePath, string targetPath)
    {
        FileReading reading = Begin($"{InputFile.NameOf(sourcePath)} and {InputFile.NameOf(targetPath)}");
        return ReadSides(TwoFileReader.Open(sourcePath, targetPath, monitor, options.Encoding, interactive), reading);
    }

    /// <summary>A reader for each table in a file. Each is good until the next is asked for.</summary>
    public IEnumerable<IRecordReader<TextPair>> Open(string path)
    {
        (string file, string? inside) = InnerPath.Of(path);
        return Open(() => UnpackedFile.Open(InputFile.OpenBytes(file), InputFile.NameOf(file), monitor, interactive), inside);
    }

    public IEnumerable<IRecordReader<TextPair>> Open(Func<UnpackedFile> open, string? inside = null, bool isMember = false)
    {
        using UnpackedFile file = open();
        IEnumerable<IRecordReader<TextPair>> readers = Archive.In(file) switch
        {
            { IsWorkbook: true } workbook => ReadSheets(workbook, inside),
            { } archive when !isMember => ReadMembers(archive, inside),
            _ => [ReadWhole(InputFile.Whole(file, inside))],
        };
        foreach (IRecordReader<TextPair> reader in readers)
        {
            yield return reader;
        }
    }

    private FileReading Begin(string name) => new(name, options, monitor);

    private SequenceReader<TextPair> ReadWhole(UnpackedFile file)
    {
        FileReading reading = Begin(file.Name);
        if (file.Kind != FileKind.Parquet)
        {
            return Announcing(PairFile.Read(InputFile.Decode(file, monitor, options.Encoding), reading), reading);
        }

        reading.Decide([.. file.Bytes.Layers, "Parquet"]);
        return Announcing(PairFile.OneLineEach(ParquetTable.Read(file, reading)), reading);
    }

    private IEnumerable<IRecordReader<TextPair>> ReadSheets(Archive archive, string? pattern)
    {
        using var workbook = new Workbook(archive);
        string[] picked = workbook.Pick(pattern);
        if (pattern is null && workbook.Sheets().Count() is > 1 and int sheets)
        {
            monitor.Note($"{archive.File.Name}: passed over {sheets - 1} sheets that are hidden or hold no table.");
        }

        foreach (string sheet in picked)
        {
            FileReading reading = Begin($"{archive.File.Name}/{sheet}");
            reading.Decide([.. archive.File.Bytes.Layers, "xlsx"]);
            yield return Announcing(
                PairFile.OneLineEach(TablePairs.Read(workbook.Rows(sheet).Skip(options.SkipLines), reading)),
                reading
            );
        }
    }

    private IEnumerable<IRecordReader<TextPair>> ReadMembers(Archive archive, string? pattern)
    {
        Member[] members = archive.Pick(pattern);
        FileReading reading = Begin(archive.File.Name);
        if (ParallelMembers.Find(members, reading) is var (source, target))
        {
            PeekableStream TextOf(Member member) => InputFile.Decode(archive.Open(member), monitor, options.Encoding);
            return [ReadSides(TwoFileReader.Of(() => TextOf(source), () => TextOf(target)), reading)];
        }

        return members.Length == 1 || pattern is not null
            ? members.SelectMany(member => Open(() => archive.Open(member), isMember: true))
            : throw archive.Ambiguity(members);
    }

    private SequenceReader<TextPair> ReadSides(TwoFileReader sides, FileReading reading)
    {
        reading.Decide([.. sides.Layers, "a file for each side"]);
        return Announcing(sides, reading);
    }

    /// <summary>All is decided by the time that the first pair is read.</summary>
    private SequenceReader<TextPair> Announcing(IRecordReader<TextPair> reader, FileReading reading)
    {
        IEnumerable<TextPair> Pairs()
        {
            try
            {
                bool hasPair = reader.TryRead(out TextPair pair);
                if (hasPair)
                {
                    Announce(Announcement.Of(reading));
                }

                for (; hasPair; hasPair = reader.TryRead(out pair))
                {
                    yield return pair;
                }
            }
            finally
            {
                reading.ReportPassedOver();
            }
        }

        return new SequenceReader<TextPair>(Pairs(), reader);
    }
}
