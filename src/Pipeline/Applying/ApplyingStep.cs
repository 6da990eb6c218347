using System.ComponentModel;
using MtPrep.Core.Files;
using MtPrep.Core.Hashing;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Tasks;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Growing;

namespace MtPrep.Pipeline.Applying;

internal sealed record OutputOptions : OptionSet
{
    [Description("Also write the tokenised corpus with its source reordered, and the links that go with it.")]
    public bool ReorderedCorpus { get; init; }
}

/// <summary>A file of a run's results, and the way to fill it.</summary>
internal sealed record ResultFile(string Name, Action<OutputFile> Write);

/// <summary>[ reorder | segment ] on each shard, to be joined into the files that have a line for each pair.</summary>
internal sealed class ApplyingStep(Work work, TaskRunner tasks)
{
    /// <summary>The files are joined from the returned shards, which can go once they are written.</summary>
    public (ResultFile[] Files, ShardFiles Shards) Run(
        AlignedShards shards,
        Keyed<Preparer> preparer,
        OutputOptions output,
        CleaningOptions cleaning
    )
    {
        // Rejects name their files and lines, which only the names of the text shards stand for.
        var key = ContentKey.Of([preparer.Key, output, cleaning, .. shards.Text.Files.Paths]);
        var task = new ApplyTask(shards, preparer.Value, output.ReorderedCorpus, cleaning.IsOn);
        ShardFiles lines = tasks.Run(task, key, "preparing the corpus");
        ResultFile Joined(CorpusFile file, int label) =>
            new(file.Name, into => Join(lines.Sections<byte>(label), file.Name, into));
        return ([.. task.Files.Select(Joined)], lines);
    }

    private void Join(IEnumerable<byte[]> pieces, string name, OutputFile file)
    {
        ProgressCounter progress = work.Begin($"writing {name}", "bytes");
        foreach (byte[] bytes in pieces)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            file.Write(bytes.AsSpan());
            progress.Advance(bytes.Length);
        }

        file.Flush();
        progress.Finish();
    }
}
