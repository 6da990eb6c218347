using Microsoft.Extensions.DependencyInjection;
using MtPrep.Alignment.Storage;
using MtPrep.Core.Buffers;
using MtPrep.Core.Files;
using MtPrep.Core.Hashing;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Execution.Merging;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Tasks;
using MtPrep.Pipeline.Aligning;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Reading;

namespace MtPrep.Pipeline.Printing;

/// <summary>Aligns a shard into the lines that <c>align</c> prints, for a job that can resume.</summary>
internal sealed record PrintTask(
    CorpusText Text,
    ShardFiles Words,
    SavedAligner Aligner,
    LinkOutputOptions Format,
    PieceOptions Pieces
) : ShardTask(Text.Layout)
{
    internal override string Name => "printed";

    /// <summary>[ align ] → join. The output may be on a disk that only this machine has, so it does the joining.</summary>
    public void WriteTo(OutputFile output, ContentKey corpusKey, IServiceProvider steps)
    {
        var inputs = steps.GetRequiredService<SideInputs>();
        var piecesKey = ContentKey.Of(inputs.KeyOf(Pieces.SourcePieces), inputs.KeyOf(Pieces.TargetPieces));
        var alignerKey = ContentKey.OfBytes(PartWriter.BytesOf(Aligner, AlignerFormat.Write).Span);
        var key = ContentKey.Of(corpusKey, alignerKey, Format, piecesKey);
        ShardFiles lines = steps.GetRequiredService<TaskRunner>().Run(this, key, "aligning");
        Remarks.Repeat(lines, steps.GetRequiredService<Work>().Monitor);
        steps.GetRequiredService<Joiner>().JoinHere(lines, [output]);
    }

    protected override void Fill(int shard, SectionWriter result, ProgressCounter progress, Work work)
    {
        var remarks = new Remarks();
        var printer = new LinkPrinter(Format, PieceModels.Load(Pieces), remarks);
        BlockReader<LineBuffer> linesOf = new CorpusAligner(Text, Words, Aligner, printer).Open(shard, work);
        ForBlocks(shard, linesOf.Invoke, lines => result.Add(label: 0, lines.Bytes.Span), progress, work);
        remarks.AddTo(result);
    }
}
