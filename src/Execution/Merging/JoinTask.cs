using Microsoft.Win32.SafeHandles;
using MtPrep.Core.Workers;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Tasks;

namespace MtPrep.Execution.Merging;

/// <summary>A draft of its final size, that takes the sections of a label. Those of each shard go at their offset.</summary>
internal sealed record JoinedFile(string Draft, int Label, long[] Offsets);

/// <summary>Copies a shard's part of each file to its place. Its result is empty, and says that this is done.</summary>
internal sealed record JoinTask(ShardLayout Layout, ShardFiles Parts, JoinedFile[] Files) : ShardTask(Layout)
{
    internal override string Name => "joined";

    protected override void Fill(int shard, SectionWriter result, ProgressCounter progress, Work work)
    {
        SectionFile parts = Parts.Open(shard);
        foreach (JoinedFile file in Files)
        {
            using SafeFileHandle draft = File.OpenHandle(file.Draft, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            long offset = file.Offsets[shard];
            foreach (byte[] bytes in parts.ReadAll<byte>(file.Label))
            {
                work.Cancellation.ThrowIfCancellationRequested();
                RandomAccess.Write(draft, bytes, offset);
                offset += bytes.Length;
            }

            RandomAccess.FlushToDisk(draft);
        }

        progress.Advance(Layout.PairsIn(shard));
    }
}
