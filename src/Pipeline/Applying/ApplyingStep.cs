using System.ComponentModel;
using MtPrep.Core.Files;
using MtPrep.Core.Hashing;
using MtPrep.Core.Options;
using MtPrep.Execution.Merging;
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

/// <summary>Files of a run's results, and the way to fill them.</summary>
internal sealed record ResultFiles(string[] Names, Action<OutputFile[]> Write)
{
    public ResultFiles(string name, Action<OutputFile> write)
        : this([name], files => write(files.Single())) { }
}

/// <summary>[ reorder | segment ] on each shard, to be joined into the files that have a line for each pair.</summary>
internal sealed class ApplyingStep(TaskRunner tasks, Joiner joiner)
{
    /// <summary>The files are joined from the returned shards, which can go once they are written.</summary>
    public (ResultFiles Files, ShardFiles Shards) Run(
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
        string[] names = [.. task.Files.Select(file => file.Name)];
        return (new ResultFiles(names, files => joiner.JoinOnNodes(task.Layout, lines, files)), lines);
    }
}
