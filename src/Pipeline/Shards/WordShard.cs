using System.Runtime.CompilerServices;
using MtPrep.Text;

namespace MtPrep.Pipeline;

/// <summary>
/// A shard of the integer corpus. It numbers its words on its own, so that shards can be encoded apart, and is read in the ids of
/// the given vocabularies. An id under 2¹⁵ takes two bytes and any other four.
/// </summary>
internal sealed class WordShard(SectionFile file, Vocabulary source, Vocabulary target)
{
    public const int OutlinesLabel = 0;
    public const int SourceWordsLabel = 1;
    public const int TargetWordsLabel = 2;

    private const int SentencesLabel = 3;
    private const int ShortIds = 1 << 15;
    private const int WordsInSection = 1 << 16;

    private readonly Lazy<(int[] Source, int[] Target)> _ids = new(() =>
        (IdsIn(source, file, SourceWordsLabel), IdsIn(target, file, TargetWordsLabel))
    );

    public static void AddBlock(SectionWriter file, Block block, PairOutline[] outlines)
    {
        var sentences = new PartWriter(4 * (block.Source.Values.Length + block.Target.Values.Length + (3 * Block.Size)));
        Pack(sentences, block.Source);
        Pack(sentences, block.Target);
        file.Add(SentencesLabel, sentences);
        file.Add<PairOutline>(OutlinesLabel, outlines);
    }

    public static void AddWords(SectionWriter file, int label, CorpusSide side)
    {
        foreach (int[] ids in Enumerable.Range(0, side.Words.Count).Chunk(WordsInSection))
        {
            var words = new PartWriter();
            words.List(ids, id =>
            {
                words.String(side.Words[id]);
                words.Number(side.Counts[id]);
            });
            file.Add(label, words);
        }
    }

    /// <summary>A shard's words in order of first appearance, and how often it has each, a section at a time.</summary>
    public static IEnumerable<(string Word, long Count)[]> ReadWords(SectionFile file, int label) =>
        file.ReadAll<byte>(label)
            .Select(bytes => new PartReader(bytes))
            .Select(words => words.List(() => (words.String(), words.Number<long>())));

    public Block Read(int block)
    {
        PartReader sentences = file.Read(SentencesLabel, block);
        return new Block(Unpack(sentences, _ids.Value.Source), Unpack(sentences, _ids.Value.Target));
    }

    private static int[] IdsIn(Vocabulary words, SectionFile file, int label) => [.. ReadWords(file, label).SelectMany(section => section).Select(entry => words.Find(entry.Word))];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Pack(PartWriter writer, Rows<int> sentences)
    {
        ushort[] units = GC.AllocateUninitializedArray<ushort>(2 * sentences.Values.Length);
        int length = 0;
        foreach (int id in sentences.Values)
        {
            if (id >= ShortIds)
            {
                units[length++] = (ushort)(ShortIds | (id >> 16));
            }

            units[length++] = (ushort)id;
        }

        writer.Array<int>(sentences.Starts);
        writer.Array<ushort>(units.AsSpan(0, length));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Rows<int> Unpack(PartReader reader, int[] ids)
    {
        int[] starts = reader.Array<int>();
        ReadOnlySpan<ushort> units = reader.Span<ushort>();
        int[] words = GC.AllocateUninitializedArray<int>(starts[^1]);
        for (int word = 0, at = 0; word < words.Length; word++)
        {
            int id = units[at++];
            words[word] = ids[id < ShortIds ? id : ((id - ShortIds) << 16) | units[at++]];
        }

        return new Rows<int>(words, starts);
    }
}
