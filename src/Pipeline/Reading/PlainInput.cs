using MtPrep.Core.Workers;
using MtPrep.Corpora.Containers;
using MtPrep.Corpora.Formats;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Records;
using MtPrep.Corpora.Streams;

namespace MtPrep.Pipeline.Reading;

/// <summary>
/// An input in which line n is pair n, whatever the other lines hold, so that it can be read in ranges: uncompressed UTF-8, as
/// <c>source ||| target</c> lines or a file for each side.
/// </summary>
internal sealed class PlainInput(FileStamp[] files, long rangeBytes)
{
    public IEnumerable<ByteRange> Ranges => files.SelectMany(RangesOf);

    public static bool Is(FileStamp[] files, ReadingOptions options) =>
        files.All(file => IsPlain(file.Path, options, holdsBothSides: files.Length == 1));

    /// <summary>Cuts it at the first line that starts in each range of its first file.</summary>
    public IEnumerable<CorpusPart> Cut(IReadOnlyDictionary<ByteRange, long> lineFeeds)
    {
        long[][] linesBefore = [.. files.Select(file => RunningTotals(RangesOf(file).Select(range => lineFeeds[range])))];
        long linesOfAll = linesBefore.Min(totals => totals[^1]);
        long[] cuts = [0, .. linesBefore[0][1..].Select(lines => lines + 1).Where(lines => lines < linesOfAll).Distinct()];
        return cuts.Select((before, index) =>
        {
            long? count = index + 1 < cuts.Length ? cuts[index + 1] - before : null;
            return new CorpusPart(files, new LineRange(before, count, [.. linesBefore.Select(file => StartOf(before, file))]));
        });
    }

    private static bool IsPlain(string path, ReadingOptions options, bool holdsBothSides)
    {
        IMonitor unheard = Work.Silent.Monitor;
        using var file = UnpackedFile.Open(InputFile.OpenBytes(InnerPath.Of(path).File), path, unheard);
        if (file.Kind != FileKind.Text)
        {
            return false;
        }

        using PeekableStream text = InputFile.Decode(file, unheard, options.Encoding);
        return text.Layers is ["utf-8"]
            && text.Head.Contains((byte)'\n')
            && (!holdsBothSides || PairFile.FormatOf(text, new FileReading(path, options, unheard)) == CorpusFormat.Bars);
    }

    private static long[] RunningTotals(IEnumerable<long> counts)
    {
        List<long> totals = [0];
        foreach (long count in counts)
        {
            totals.Add(totals[^1] + count);
        }

        return [.. totals];
    }

    /// <summary>The search starts in the range that holds the last line feed before the line.</summary>
    private LineStart StartOf(long before, long[] linesBeforeRanges)
    {
        int range = Math.Max(Array.FindLastIndex(linesBeforeRanges, lines => lines < before), 0);
        return new LineStart(range * rangeBytes, before - linesBeforeRanges[range]);
    }

    private IEnumerable<ByteRange> RangesOf(FileStamp file) =>
        Enumerable.Sequence(0, file.Bytes - 1, rangeBytes)
            .Select(start => new ByteRange(file, start, Math.Min(start + rangeBytes, file.Bytes)));
}
