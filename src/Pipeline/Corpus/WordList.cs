using System.IO.Hashing;
using System.Runtime.InteropServices;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Blocks;
using MtPrep.Execution.Shards;

namespace MtPrep.Pipeline.Corpus;

/// <summary>
/// One language's words in a <see cref="WordShard"/>, each with its id there and its count. They are stored in slices by hash, so
/// that the lists of all shards can be merged a slice at a time.
/// </summary>
internal sealed class WordList
{
    private const int SliceCount = 64;

    /// <summary>It labels the number of words, and the slices follow.</summary>
    private readonly int _label;

    private WordList(int label) => _label = label;

    public static WordList Source { get; } = new(100);

    public static WordList Target { get; } = new(200);

    /// <summary>Writes both languages' words.</summary>
    public static void Write(SectionWriter shard, CorpusSide source, CorpusSide target, Work work)
    {
        (Packed[] ofSource, Packed[] ofTarget) = work.Both(() => Source.Pack(source), () => Target.Pack(target));
        foreach (Packed packed in ofSource.Concat(ofTarget))
        {
            shard.Add(packed.Label, packed.Content);
        }
    }

    public void Copy(SectionFile from, SectionWriter to)
    {
        foreach (int label in Enumerable.Range(_label, 1 + SliceCount).Where(label => from.Count(label) > 0))
        {
            to.Add<byte>(label, from.Read<byte>(label, 0));
        }
    }

    /// <summary>Something about each of a shard's words, by id.</summary>
    public T[] Map<T>(SectionFile shard, Func<ReadOnlySpan<char>, T> describe, Work work)
    {
        var described = new T[shard.Read<int>(_label, 0)[0]];
        work.For(SliceCount, slice => Read(shard, slice, (word, id, _) => described[id] = describe(word)));
        return described;
    }

    /// <summary>
    /// The commonest words of all shards, at most <paramref name="most"/>. They are numbered by first appearance, however the
    /// corpus is cut.
    /// </summary>
    public (CorpusSide Side, long Dropped) Merge(
        IReadOnlyList<SectionFile> shards,
        long most,
        ProgressCounter progress,
        Work work
    )
    {
        var commonest = new MostFrequent<Tally>(most, SliceCount, word => word.Count);
        long tokens = 0;
        work.For(SliceCount, slice =>
        {
            Tally[] words = Sum(shards, slice, progress);
            Interlocked.Add(ref tokens, words.Sum(word => word.Count));
            commonest.Add(slice, words);
        });
        Tally[] kept = [.. commonest.Take().SelectMany(slice => slice)];
        Array.Sort(Array.ConvertAll(kept, word => word.FirstSeen), kept);
        return (new CorpusSide(kept.Select(word => (word.Word, word.Count)), tokens), commonest.Seen - kept.Length);
    }

    private static int SliceOf(string word) => (int)(XxHash3.HashToUInt64(MemoryMarshal.AsBytes(word.AsSpan())) % SliceCount);

    private Packed[] Pack(CorpusSide side)
    {
        var count = new PartWriter();
        count.Number(side.Words.Count);
        Packed PackSlice(IGrouping<int, int> slice)
        {
            var words = new PartWriter();
            words.List([.. slice], id =>
            {
                words.Array<char>(side.Words[id]);
                words.Number(id);
                words.Number(side.Counts[id]);
            });
            return new Packed(LabelOf(slice.Key), words);
        }

        IEnumerable<int> ids = Enumerable.Range(0, side.Words.Count);
        return [new Packed(_label, count), .. ids.GroupBy(id => SliceOf(side.Words[id])).Select(PackSlice)];
    }

    private Tally[] Sum(IReadOnlyList<SectionFile> shards, int slice, ProgressCounter progress)
    {
        Dictionary<string, Tally> tallies = [];
        var bySpelling = tallies.GetAlternateLookup<ReadOnlySpan<char>>();
        foreach ((int shard, SectionFile file) in shards.Index())
        {
            int words = Read(file, slice, (word, id, count) =>
            {
                if (!bySpelling.TryGetValue(word, out Tally? tally))
                {
                    tally = new Tally(word.ToString(), FirstSeen: ((long)shard << 32) + id);
                    tallies.Add(tally.Word, tally);
                }

                tally.Count += count;
            });
            progress.Advance(words);
        }

        return [.. tallies.Values];
    }

    private int LabelOf(int slice) => _label + 1 + slice;

    /// <summary>Gives each word of a slice, with its id and its count, and returns how many there are.</summary>
    private int Read(SectionFile shard, int slice, Action<ReadOnlySpan<char>, int, long> take)
    {
        if (shard.Count(LabelOf(slice)) == 0)
        {
            return 0;
        }

        PartReader words = shard.Read(LabelOf(slice), 0);
        int count = words.Number<int>();
        for (int word = 0; word < count; word++)
        {
            take(words.Span<char>(), words.Number<int>(), words.Number<long>());
        }

        return count;
    }

    private sealed record Packed(int Label, PartWriter Content);

    private sealed record Tally(string Word, long FirstSeen)
    {
        public long Count { get; set; }
    }
}
