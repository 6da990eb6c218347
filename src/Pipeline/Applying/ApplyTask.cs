using MtPrep.Core.Buffers;
using MtPrep.Core.Workers;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Tasks;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Growing;

namespace MtPrep.Pipeline.Applying;

/// <summary>Applies the models to a shard, and writes its part of each of the <see cref="Files"/>, labelled by index.</summary>
internal sealed record ApplyTask(AlignedShards Shards, Preparer Preparer, OutputOptions Output, CleaningOptions Cleaning)
    : ShardTask(Shards.Text.Layout)
{
    internal override string Name => "lines";

    private CorpusFile[] Files => CorpusFile.For(Output, Cleaning);

    protected override void Fill(int shard, SectionWriter result, ProgressCounter progress, Work work)
    {
        BlockReader<AlignedBlock> read = Shards.Open(shard, Preparer.Tagger);
        void Write(LineBuffer[] byFile)
        {
            foreach ((int label, LineBuffer lines) in byFile.Index())
            {
                result.Add(label, lines.Bytes.Span);
            }
        }

        ForBlocks(shard, block => LinesOf(read(block), isFirst: shard == 0 && block == 0), Write, progress, work);
    }

    private LineBuffer[] LinesOf(AlignedBlock block, bool isFirst)
    {
        CorpusFile[] files = Files;
        LineBuffer[] lines = [.. files.Select(file => new LineBuffer().Append(isFirst ? file.Preamble : ""))];
        for (int pair = 0; pair < block.Statuses.Length; pair++)
        {
            var prepared = new PreparedPair(block[pair], block.Statuses[pair], Preparer);
            for (int file = 0; file < files.Length; file++)
            {
                files[file].Write(lines[file], prepared);
            }
        }

        return lines;
    }
}
