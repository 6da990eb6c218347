using MtPrep.Alignment.Links;
using MtPrep.Alignment.Model;
using MtPrep.Core.Buffers;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Blocks;
using MtPrep.Corpora.Input;
using MtPrep.Execution.Shards;
using MtPrep.Pipeline.Corpus;

namespace MtPrep.Pipeline.Aligning;

/// <summary>
/// Stores another aligner's links as ours are stored. An A3 file may give its pairs in any order, so they go to one unsorted file
/// first, labelled by block.
/// </summary>
internal static class ImportedLinks
{
    public static void Convert(Func<LineReader> open, EncodedCorpus corpus, bool mayHaveMore, ShardFiles results, Work work)
    {
        string unsortedPath = $"{results.Paths[0]}.unsorted";
        WriteUnsorted(new LinkFileReader(open, corpus.Text, mayHaveMore, work.Monitor), unsortedPath, work.Cancellation);

        var unsorted = SectionFile.Open(unsortedPath);
        foreach (int shard in corpus.Layout.Shards())
        {
            using var result = new SectionWriter(results.Paths[shard]);
            SectionFile words = corpus.Words.Open(shard);
            foreach (int block in corpus.Layout.BlocksOf(shard))
            {
                IEnumerable<NumberedLink[]> runs = unsorted.ReadAll<NumberedLink>(LabelOf(corpus.Layout.FirstPair(shard, block)));
                Pack(runs.SelectMany(run => run), words.Read<PairSummary>(WordShard.SummariesLabel, block)).AddTo(result);
            }

            result.Commit();
        }

        File.Delete(unsortedPath);
    }

    private static int LabelOf(long pair) => (int)(pair / Block.Size);

    private static void WriteUnsorted(LinkFileReader reader, string path, CancellationToken cancellation)
    {
        using var file = new SectionWriter(path);
        List<NumberedLink> run = [];
        void Flush()
        {
            file.Add<NumberedLink>(LabelOf(run[0].Pair), [.. run]);
            run.Clear();
        }

        foreach ((long pair, Link[] links) in reader.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            if (run.Count > 0 && LabelOf(run[0].Pair) != LabelOf(pair))
            {
                Flush();
            }

            run.AddRange(links.Select(link => new NumberedLink(pair, PackedLink.From(link, probability: 1))));
        }

        if (run.Count > 0)
        {
            Flush();
        }

        file.Commit();
    }

    /// <summary>A pair that cleaning dropped, or that is too long, gets no links.</summary>
    private static BlockLinks Pack(IEnumerable<NumberedLink> links, PairSummary[] pairs)
    {
        ILookup<long, PackedLink> byPair = links.ToLookup(entry => entry.Pair % Block.Size, entry => entry.Link);
        var rows = new RowsBuilder<PackedLink>();
        foreach ((int index, PairSummary pair) in pairs.Index())
        {
            rows.AddRow(AlignmentModel.Fits(pair.SourceWords, pair.TargetWords) ? [.. byPair[index]] : []);
        }

        return new BlockLinks(rows.Build(), Scores: new float[pairs.Length]);
    }

    private readonly record struct NumberedLink(long Pair, PackedLink Link);
}
