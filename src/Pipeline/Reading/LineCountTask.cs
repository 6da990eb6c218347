using MtPrep.Core.Files;
using MtPrep.Core.Workers;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Tasks;

namespace MtPrep.Pipeline.Reading;

internal sealed record ByteRange(FileStamp File, long Start, long End);

/// <summary>Counts the line feeds in a range of a file. The result is empty if this machine does not see that file.</summary>
internal sealed record LineCountTask(ByteRange[] Ranges) : ShardTask(ShardLayout.OneEach(Ranges.Length))
{
    private const int BufferSize = 1 << 20;

    internal override string Name => "breaks";

    internal override string Unit => "ranges";

    protected override void Fill(int shard, SectionWriter result, ProgressCounter progress, Work work)
    {
        if (Ranges[shard].File.StillHolds)
        {
            result.Add<long>(ShardFiles.ValuesLabel, [Count(Ranges[shard], work.Cancellation)]);
        }

        progress.Advance(1);
    }

    private static long Count(ByteRange range, CancellationToken cancellation)
    {
        using FileStream file = ReadableFile.Open(range.File.Path);
        file.Position = range.Start;
        byte[] buffer = new byte[BufferSize];
        long lineFeeds = 0;
        while (file.Position < range.End)
        {
            cancellation.ThrowIfCancellationRequested();
            Span<byte> bytes = buffer.AsSpan(0, (int)Math.Min(BufferSize, range.End - file.Position));
            file.ReadExactly(bytes);
            lineFeeds += bytes.Count((byte)'\n');
        }

        return lineFeeds;
    }
}
