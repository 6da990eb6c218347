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
        IEnumerable<TextPair> pairs = Lines is { Before: > 0 }
            ? ReadMidway(Lines, remarks)
            : CorpusReaders.Read([.. Files.Select(file => file.Path)], options, files, CorpusExtensions.None);
        return Lines?.Count is long count ? pairs.Take(checked((int)count)) : pairs;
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

    private IEnumerable<TextPair> ReadMidway(LineRange lines, Remarks remarks)
    {
        LineReader Open(int side)
        {
            string path = Files[side].Path;
            var bytes = new PeekableStream(OpenAt(path, lines.Starts[side]), path, canPause: false);
            var text = new PeekableStream(new DecodedStream(bytes, Encoding.UTF8, remarks), path, canPause: false);
            return new LineReader(text, lines.Before);
        }

        return Files.Length == 2
            ? TwoFileReader.Read(() => Open(0), () => Open(1), reading: null)
            : CorpusReaders.Using(() => Open(0), TripleBarReader.Read);
    }
}
