using System.ComponentModel;
using MtPrep.Core.Buffers;
using MtPrep.Core.Hashing;
using MtPrep.Core.Options;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Tasks;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Growing;

namespace MtPrep.Pipeline.Applying;

internal sealed partial record OutputOptions : OptionSet
{
    [Description("Also write the tokenised corpus with its source reordered, and the links that go with it.")]
    public bool ReorderedCorpus { get; init; }

    [Description(TsvStyle.Description + " It applies to rejects.tsv.")]
    [NoEffectOnResults]
    public bool Spreadsheet { get; init; }
}

/// <summary>[ reorder | segment ] on each shard, to be joined into the files that have a line for each pair.</summary>
internal sealed class ApplyingStep(TaskRunner tasks)
{
    /// <summary>The lines of each <see cref="CorpusFile"/>, labelled by its index.</summary>
    public ShardFiles Run(AlignedShards shards, Keyed<Preparer> preparer, OutputOptions output, CleaningOptions cleaning)
    {
        // Rejects name their files and lines, which only the names of the text shards stand for.
        var key = ContentKey.Of([preparer.Key, output, output.Spreadsheet, cleaning, .. shards.Text.Files.Paths]);
        return tasks.Run(new ApplyTask(shards, preparer.Value, output, cleaning), key, "preparing the corpus");
    }
}
