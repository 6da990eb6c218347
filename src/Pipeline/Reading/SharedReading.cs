using MtPrep.Core.Hashing;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Tasks;

namespace MtPrep.Pipeline.Reading;

/// <summary>Has a cluster read a corpus: [ count the lines of large plain files ] → share out → [ read ].</summary>
internal sealed class SharedReading(Work work, TaskRunner tasks, ScaleOptions scale)
{
    /// <summary>About the size of a pair, so that a share is about a shard.</summary>
    private const int PairBytes = 256;

    private long ShareBytes => (long)scale.ShardPairs * PairBytes;

    /// <summary>
    /// Null if the driver has to read the corpus itself. That includes a faulty one, whose first fault it will then report.
    /// </summary>
    public List<TextFile>? TryRead(CorpusOptions options)
    {
        if (FilesWorthSharing(options) is not { } inputs || TryShareOut(inputs, options) is not { Length: > 1 } shares)
        {
            return null;
        }

        var task = new ReadTask(options, options.Tokenized, shares);
        ShardFiles results = tasks.Run(task, KeyOf(task), "reading the corpus");
        if (ValuesOfAll<TextDigest>(results, ReadTask.DigestLabel) is not { } digests)
        {
            return null;
        }

        Remarks.Repeat(results, work.Monitor);
        return [.. results.Paths.Zip(digests, (path, digest) => new TextFile(path, digest))];
    }

    private static ContentKey KeyOf<T>(T task) => ContentKey.Of(Environment.CurrentDirectory, ReadingJson.Default.Write(task));

    private static long BytesOf(FileStamp[] input) => input.Sum(file => file.Bytes);

    private FileStamp[][]? FilesWorthSharing(CorpusOptions options)
    {
        if (!options.NamesFiles || options.Limit is not null || !tasks.SharesLightWork(shards: long.MaxValue))
        {
            return null;
        }

        string[][] paths = CorpusReaders.InputsOf(options);
        FileStamp[][] inputs = [.. paths.Select(input => input.Select(FileStamp.Of).OfType<FileStamp>().ToArray())];
        bool allAreFiles = inputs.Sum(input => input.Length) == paths.Sum(input => input.Length);
        return allAreFiles && tasks.SharesLightWork(inputs.Sum(BytesOf) / ShareBytes) ? inputs : null;
    }

    /// <summary>A large plain input is cut into shares, and small inputs that follow each other make one.</summary>
    private CorpusPart[][]? TryShareOut(FileStamp[][] inputs, CorpusOptions options)
    {
        PlainInput? CutIfLarge(FileStamp[] input) =>
            BytesOf(input) > 2 * ShareBytes && PlainInput.Is(input, options) ? new(input, ShareBytes / input.Length) : null;
        PlainInput?[] large = [.. inputs.Select(CutIfLarge)];
        if (TryCountLines([.. large.SelectMany(input => input?.Ranges ?? []).Distinct()]) is not { } lineFeeds)
        {
            return null;
        }

        List<List<CorpusPart>> shares = [];
        long room = 0;
        foreach (CorpusPart part in inputs.SelectMany((input, index) => large[index]?.Cut(lineFeeds) ?? [new(input)]))
        {
            if (BytesOf(part.Files) > room)
            {
                shares.Add([]);
                room = ShareBytes;
            }

            shares[^1].Add(part);
            room -= BytesOf(part.Files);
        }

        return [.. shares.Select(share => share.ToArray())];
    }

    private Dictionary<ByteRange, long>? TryCountLines(ByteRange[] ranges)
    {
        if (ranges is [])
        {
            return [];
        }

        var task = new LineCountTask(ranges);
        long[]? counts = ValuesOfAll<long>(tasks.Run(task, KeyOf(task), "counting lines"), ShardFiles.ValuesLabel);
        return counts is null ? null : ranges.Zip(counts).ToDictionary();
    }

    /// <summary>The one value of each task, or null if a task gave none.</summary>
    private T[]? ValuesOfAll<T>(ShardFiles results, int label)
        where T : unmanaged
    {
        T[] values = [.. results.Values<T>(label)];
        if (values.Length == results.Paths.Count)
        {
            return values;
        }

        work.Monitor.Note("A node could not read its share of the corpus, so this process reads all of it.");
        results.Delete();
        return null;
    }
}
