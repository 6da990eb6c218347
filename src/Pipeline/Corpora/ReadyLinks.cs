using MtPrep.Alignment;
using MtPrep.Alignment.Links;
using MtPrep.Core.Buffers;
using MtPrep.Core.Errors;
using MtPrep.Core.Workers;
using MtPrep.Text.Corpora;
using MtPrep.Text.Input;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline;

/// <summary>
/// Reads another aligner's links for a corpus, and checks each against its pair. An A3 file may give its pairs in any order, so they
/// go to the <paramref name="unsorted"/> file first, labelled by block.
/// </summary>
internal sealed class ReadyLinks(EncodedCorpus corpus, bool mayHaveMore, SectionWriter unsorted, Work work)
{
    private readonly BlockCursor<TextBlock> _text = corpus.Text.Cursor();
    private readonly PairSet _seen = new(corpus.PairCount);
    private readonly List<(long Pair, PackedLink Link)> _pending = [];

    /// <summary>
    /// Links past the corpus's end are an error unless the file <paramref name="mayHaveMore"/>, as under a limit.
    /// </summary>
    public static void Convert(string path, EncodedCorpus corpus, bool mayHaveMore, ShardFiles results, Work work)
    {
        string unsortedPath = $"{results.Paths[0]}.unsorted";
        using (var unsorted = new SectionWriter(unsortedPath))
        {
            new ReadyLinks(corpus, mayHaveMore, unsorted, work).Read(path);
            unsorted.Commit();
        }

        var byBlock = SectionFile.Open(unsortedPath);
        foreach (int shard in corpus.Layout.Shards())
        {
            using var result = new SectionWriter(results.Paths[shard]);
            foreach (
                (int block, PairSummary[] pairs) in corpus.Words.Open(shard).ReadAll<PairSummary>(WordShard.SummariesLabel).Index()
            )
            {
                Pack(byBlock.ReadAll<(long, PackedLink)>(BlockOf(corpus.Layout.FirstPair(shard, block))), pairs).AddTo(result);
            }

            result.Commit();
        }

        File.Delete(unsortedPath);
    }

    private static int BlockOf(long pair) => (int)(pair / Block.Size);

    /// <summary>A pair that cleaning dropped, or that is too long, gets no links.</summary>
    private static BlockLinks Pack(IEnumerable<(long Pair, PackedLink Link)[]> runs, PairSummary[] pairs)
    {
        ILookup<long, PackedLink> links = runs.SelectMany(run => run)
            .ToLookup(entry => entry.Pair % Block.Size, entry => entry.Link);
        var rows = new RowsBuilder<PackedLink>();
        foreach ((int index, PairSummary pair) in pairs.Index())
        {
            rows.AddRow(AlignmentModel.Fits(pair.SourceWords, pair.TargetWords) ? [.. links[index]] : []);
        }

        return new BlockLinks(rows.Build(), new float[pairs.Length]);
    }

    /// <summary>How well a sentence of the A3 file fits one of ours, by its words and then by its length.</summary>
    private static int Fit(string[] theirs, string[] ours) =>
        (2 * theirs.Zip(ours).Count(word => Characters.Fold(word.First) == word.Second)) + (theirs.Length == ours.Length ? 1 : 0);

    private void Read(string path)
    {
        using var lines = LineReader.Open(path, work.Monitor);
        string first = lines.ReadLine() ?? throw new InputException($"{path}: is empty. Give one line of links for each pair.");
        if (first.StartsWith(GizaAlignments.Heading, StringComparison.Ordinal))
        {
            ReadGiza(first, lines);
        }
        else
        {
            ReadPharaoh(first, lines);
        }

        Flush();
    }

    private void ReadPharaoh(string first, LineReader lines)
    {
        foreach (
            string line in lines
                .ReadLines()
                .Prepend(first)
                .Where(line => lines.Location.Line <= corpus.PairCount || line.Trim() != "")
                .TakeWhile(_ => IsInCorpus(lines.Location.Line, lines.Location))
        )
        {
            Store(lines.Location.Line - 1, LinkText.Parse(line, lines.Location).All, lines.Location);
        }

        if (lines.Location.Line < corpus.PairCount)
        {
            throw lines.Location.Error(
                $"the links end here, and the corpus has {corpus.PairCount} pairs. Give one line for each pair."
            );
        }
    }

    private void ReadGiza(string first, LineReader lines)
    {
        (long missing, long repeated) = (corpus.PairCount, 0);
        foreach (GizaRecord record in GizaAlignments.Read(first, lines).Where(record => IsInCorpus(record.Pair, record.Location)))
        {
            if (!_seen.Add(record.Pair - 1))
            {
                repeated++;
                continue;
            }

            // GIZA++ may have been run in either direction.
            (string[] source, string[] target) = WordsOf(record.Pair - 1);
            bool isReversed =
                Fit(record.Given, target) + Fit(record.Emitted, source) > Fit(record.Given, source) + Fit(record.Emitted, target);
            Store(
                record.Pair - 1,
                record.Links.Select(link => isReversed ? new Link(link.Target, link.Source) : link),
                record.Location
            );
            missing--;
        }

        if (missing + repeated > 0)
        {
            work.Monitor.Warn(
                $"{lines.Location.File}: {missing} pairs are missing and get no links; {repeated} are repeated, and the first counts."
            );
        }
    }

    private bool IsInCorpus(long pair, Location location) =>
        pair <= corpus.PairCount
        || (
            mayHaveMore
                ? false
                : throw location.Error($"links for pair {pair}, and the corpus has {corpus.PairCount}. Are these its links?")
        );

    /// <summary>From the text, since a pair that cleaning dropped has no words in the corpus.</summary>
    private (string[] Source, string[] Target) WordsOf(long number)
    {
        ((TextBlock block, int pair), bool tokenized) = (_text.Find(number), corpus.Text.Tokenized);
        return (Sentence.Parse(block.Source(pair), tokenized).Words, Sentence.Parse(block.Target(pair), tokenized).Words);
    }

    private void Store(long pair, IEnumerable<Link> links, Location location)
    {
        (string[] source, string[] target) = WordsOf(pair);
        Link[] sorted = [.. links.Distinct().Order()];
        foreach (Link link in sorted.Where(link => (uint)link.Source >= source.Length || (uint)link.Target >= target.Length))
        {
            throw location.Error(
                $"link {link.Source}-{link.Target} is out of range: pair {pair + 1} has {source.Length} source and {target.Length} target words. "
                    + "Links are source-target and count from 0, and tokenised text needs corpus.tokenized: true."
            );
        }

        if (_pending is [var first, ..] && BlockOf(first.Pair) != BlockOf(pair))
        {
            Flush();
        }

        _pending.AddRange(sorted.Select(link => (pair, new PackedLink((ushort)link.Source, (ushort)link.Target, Half.One))));
    }

    private void Flush()
    {
        work.Cancellation.ThrowIfCancellationRequested();
        if (_pending is [var first, ..])
        {
            unsorted.Add<(long, PackedLink)>(BlockOf(first.Pair), [.. _pending]);
            _pending.Clear();
        }
    }
}
