using MtPrep.Core.Files;
using MtPrep.Core.Hashing;
using MtPrep.Core.Workers;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Tasks;

namespace MtPrep.Execution.Merging;

/// <summary>Joins the shards' parts of files: file n gets the sections labelled n, in order.</summary>
internal sealed class Joiner(Work work, TaskRunner tasks)
{
    private const string Title = "joining the results";

    /// <summary>For files that the nodes can reach. They write side by side, unless a file is compressed or a pipe.</summary>
    public void JoinOnNodes(ShardLayout layout, ShardFiles parts, IReadOnlyList<OutputFile> files)
    {
        if (!tasks.SharesLightWork(parts.Paths.Count) || !files.All(file => file.CanReserve))
        {
            JoinHere(parts, files);
            return;
        }

        SectionFile[] shards = [.. layout.Shards().Select(parts.Open)];
        JoinedFile[] joined = [.. files.Select((file, label) => Reserve(file, label, shards))];
        tasks.Run(new JoinTask(layout, parts, joined), ContentKey.Of([.. joined.Select(file => file.Draft)]), Title);
    }

    public void JoinHere(ShardFiles parts, IReadOnlyList<OutputFile> files)
    {
        ProgressCounter progress = work.Begin(Title, "bytes");
        foreach ((int label, OutputFile file) in files.Index())
        {
            foreach (byte[] bytes in parts.Sections<byte>(label))
            {
                work.Cancellation.ThrowIfCancellationRequested();
                file.Write(bytes.AsSpan());
                progress.Advance(bytes.Length);
            }

            file.Flush();
        }

        progress.Finish();
    }

    private static JoinedFile Reserve(OutputFile file, int label, SectionFile[] shards)
    {
        long[] offsets = new long[shards.Length + 1];
        for (int shard = 0; shard < shards.Length; shard++)
        {
            offsets[shard + 1] = offsets[shard] + shards[shard].Bytes(label);
        }

        return new JoinedFile(file.Reserve(offsets[^1]), label, offsets);
    }
}
