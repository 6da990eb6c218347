using System.Text;
using MtPrep.Core.Files;
using MtPrep.Corpora.Formats;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Records;
using MtPrep.Corpora.Streams;

namespace MtPrep.Pipeline.Reading;

/// <summary>A line starts after so many line feeds from an offset.</summary>
internal sealed record LineStart(long Offset, long LineFeeds);

/// <summary>Lines of an input, after so many others. They start at one place in each file; no count means to the end.</summary>
internal sealed record LineRange(long Before, long? Count, LineStart[] Starts);

/// <summary>One input of a corpus, which is one file or two: whole, or some lines of it.</summary>
internal sealed record CorpusPart(FileStamp[] Files, LineRange? Lines = null)
{
    public IEnumerable<TextPair> Read(ReadingOptions options, Remarks remarks)
    {
        // Only UTF-8 is cut into ranges, and no range may decide otherwise on its own.
        var files = new CorpusFiles(Lines is null ? options : options with { Encoding = Encoding.UTF8.WebName }, remarks)
        {
            Announce = remarks.Announce,
        };
        string[] paths = [.. Files.Select(file => file.Path)];
        using IRecordReader<TextPair> reader = Lines is { Before: > 0 }
            ? OpenMidway(Lines, remarks)
            : new ChainedReader<TextPair>(CorpusReaders.Open(paths, files, CorpusExtensions.None));
        for (long left = Lines?.Count ?? long.MaxValue; left > 0 && reader.TryRead(out TextPair pair); left--)
        {
            yield return pair;
        }
    }

    private static FileStream OpenAt(string path, LineStart start)
    {
        using var scanned = new BufferedStream(ReadableFile.Open(path), bufferSize: 1 << 16) { Position = start.Offset };
        for (long left = start.LineFeeds; left > 0 && scanned.ReadByte() is >= 0 and int next;)
        {
            left -= next == '\n' ? 1 : 0;
        }

        FileStream file = ReadableFile.Open(path);
        file.Position = scanned.Position;
        return file;
    }

    private IRecordReader<TextPair> OpenMidway(LineRange lines, Remarks remarks)
    {
        LineReader Open(FileStamp file, LineStart start)
        {
            var bytes = new PeekableStream(OpenAt(file.Path, start), file.Path, canPause: false);
            var text = new PeekableStream(new DecodedStream(bytes, Encoding.UTF8, remarks), file.Path, canPause: false);
            return new LineReader(text, lines.Before);
        }

        LineReader[] readers = [.. Files.Zip(lines.Starts, Open)];
        return readers is [var source, var target] ? new TwoFileReader(source, target) : new TripleBarReader(readers.Single());
    }
}
