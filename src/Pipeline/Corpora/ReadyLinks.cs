using MtPrep.Alignment;
using MtPrep.Text;

namespace MtPrep.Pipeline;

/// <summary>Reads another aligner's links for a corpus, and checks each against its pair.</summary>
internal sealed class ReadyLinks(Corpus corpus, bool tokenized, bool mayHaveMore)
{
    private readonly PackedLink[]?[] _pairs = new PackedLink[corpus.PairCount][];

    /// <summary>Links past the corpus's end are an error unless the file <paramref name="mayHaveMore"/>, as under a limit.</summary>
    public static ShardLinks[] Read(string path, Corpus corpus, bool tokenized, bool mayHaveMore, IMonitor monitor)
    {
        var links = new ReadyLinks(corpus, tokenized, mayHaveMore);
        using var lines = LineReader.Open(path, monitor);
        string first = lines.ReadLine() ?? throw new InputException($"{path}: is empty. Give one line of links for each pair.");
        if (first.StartsWith(GizaAlignments.Heading, StringComparison.Ordinal))
        {
            links.ReadGiza(first, lines, monitor);
        }
        else
        {
            links.ReadPharaoh(first, lines);
        }

        return [.. links._pairs.Chunk(Shard.Size).Select(Pack)];
    }

    private static ShardLinks Pack(PackedLink[]?[] pairs)
    {
        var rows = new RowsBuilder<PackedLink>();
        Array.ForEach(pairs, links => rows.AddRow(links));
        return new ShardLinks(rows.Build(), new float[pairs.Length]);
    }

    /// <summary>How well a sentence of the A3 file fits one of ours, by its words and then by its length.</summary>
    private static int Fit(string[] theirs, string[] ours) =>
        (2 * theirs.Zip(ours).Count(word => Characters.Fold(word.First) == word.Second)) + (theirs.Length == ours.Length ? 1 : 0);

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
            Store((int)lines.Location.Line - 1, LinkText.Parse(line, lines.Location).All, lines.Location);
        }

        if (lines.Location.Line < corpus.PairCount)
        {
            throw lines.Location.Error(
                $"the links end here, and the corpus has {corpus.PairCount} pairs. Give one line for each pair."
            );
        }
    }

    private void ReadGiza(string first, LineReader lines, IMonitor monitor)
    {
        int repeated = 0;
        foreach (GizaRecord record in GizaAlignments.Read(first, lines).Where(record => IsInCorpus(record.Pair, record.Location)))
        {
            if (_pairs[record.Pair - 1] is not null)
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
        }

        int missing = _pairs.Count(links => links is null);
        if (missing + repeated > 0)
        {
            monitor.Warn(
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
    private (string[] Source, string[] Target) WordsOf(int pair)
    {
        TextPair text = corpus.Shards[pair / Shard.Size].Text![pair % Shard.Size];
        return (Sentence.Parse(text.Source, tokenized).Words, Sentence.Parse(text.Target, tokenized).Words);
    }

    private void Store(int pair, IEnumerable<Link> links, Location location)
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

        Shard shard = corpus.Shards[pair / Shard.Size];
        _pairs[pair] = AlignmentModel.Fits(shard.Source[pair % Shard.Size].Length, shard.Target[pair % Shard.Size].Length)
            ? Array.ConvertAll(sorted, link => new PackedLink((ushort)link.Source, (ushort)link.Target, Half.One))
            : [];
    }
}
