using System.Collections.Concurrent;
using MtPrep.Core.Hashing;
using MtPrep.Corpora.Blocks;
using MtPrep.Corpora.Records;
using MtPrep.Execution.Shards;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline.Reading;

/// <summary>A file of <see cref="StoredText"/> blocks, all full but the last.</summary>
internal sealed record TextFile(string Path, TextDigest Digest);

/// <summary>A corpus's text on the disk.</summary>
/// <param name="Layout">Its shards, which need not end where its files do.</param>
/// <param name="Tokens">How it is tokenised.</param>
/// <param name="Files">The files, none of which is empty.</param>
/// <param name="Starts">How many pairs come before each file, and last how many there are.</param>
internal sealed record CorpusText(ShardLayout Layout, TokenRules Tokens, ShardFiles Files, long[] Starts)
{
    /// <summary>The key is a hash of the text alone, however it is cut and wherever it came from.</summary>
    public static Keyed<CorpusText> Of(IEnumerable<TextFile> files, int shardPairs, TokenRules tokens)
    {
        TextDigest all = default;
        List<string> paths = [];
        List<long> starts = [0];
        foreach (TextFile file in files.Where(file => file.Digest.Pairs > 0))
        {
            all = all.Then(file.Digest);
            paths.Add(file.Path);
            starts.Add(all.Pairs);
        }

        var text = new CorpusText(new ShardLayout(all.Pairs, shardPairs, Block.Size), tokens, new ShardFiles(paths), [.. starts]);
        return new(text, ContentKey.Of(all.Pairs, all.Sum, tokens));
    }

    public BlockReader<TextBlock> Open(int shard)
    {
        ConcurrentDictionary<int, SectionFile> opened = [];
        return block => BlockAt(Layout.FirstPair(shard, block), file => opened.GetOrAdd(file, Files.Open));
    }

    public BlockCursor<TextBlock> Cursor() => new(Layout, Open);

    public IEnumerable<TextPair> Pairs() => Layout.Pairs == 0 ? [] : PairsAt(Enumerable.Sequence(0, Layout.Pairs - 1, 1));

    /// <summary>At most this many pairs, in short runs spread evenly, so that few blocks need be read.</summary>
    public IEnumerable<TextPair> Sample(int pairs) => PairsAt(Spread(pairs, Layout.Pairs));

    /// <summary>The same, of the pairs with these numbers, which rise.</summary>
    public IEnumerable<TextPair> Sample(int pairs, IEnumerable<long> among)
    {
        HashSet<long> places = [.. Spread(pairs, among.LongCount())];
        return PairsAt(from pair in among.Numbered() where places.Contains(pair.Number) select pair.Item);
    }

    /// <summary>It is quick if the numbers, which are from 0, rise.</summary>
    public IEnumerable<TextPair> PairsAt(IEnumerable<long> numbers) =>
        numbers.Select(Cursor().Find).Select(found => found.Block[found.Pair]);

    private static IEnumerable<long> Spread(int pairs, long all)
    {
        const int RunLength = 20;
        int runs = pairs / RunLength;
        long NumberOf(int index) => all <= pairs ? index : (index / RunLength * all / runs) + (index % RunLength);
        return Enumerable.Range(0, all <= pairs ? (int)all : runs * RunLength).Select(NumberOf);
    }

    private TextBlock BlockAt(long start, Func<int, SectionFile> open)
    {
        long end = Math.Min(start + Block.Size, Layout.Pairs);
        List<TextRun> runs = [];
        for (long pair = start; pair < end; pair += runs[^1].Count)
        {
            int found = Array.BinarySearch(Starts, pair);
            int file = found >= 0 ? found : ~found - 1;
            (long block, long first) = Math.DivRem(pair - Starts[file], Block.Size);
            long count = Math.Min(Math.Min(end, Starts[file + 1]) - pair, Block.Size - first);
            runs.Add(new TextRun(new StoredText(open(file), (int)block), (int)first, (int)count));
        }

        return new TextBlock(runs);
    }
}
