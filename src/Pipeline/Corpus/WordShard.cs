using System.Runtime.CompilerServices;
using MtPrep.Alignment.Model;
using MtPrep.Alignment.Words;
using MtPrep.Core.Buffers;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Blocks;
using MtPrep.Execution.Shards;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline.Corpus;

/// <summary>
/// A shard of the integer corpus. It numbers its words on its own, in two <see cref="WordList"/>s, so that shards can be encoded
/// apart. An id under 2¹⁵ takes two bytes and any other four.
/// </summary>
internal static class WordShard
{
    public const int SummariesLabel = 0;
    public const int FirstFreeLabel = 2;

    private const int SentencesLabel = 1;
    private const int ShortIds = 1 << 15;

    /// <summary>For each inventory, the words of the shard that it read last. Most corpora are one shard.</summary>
    private static readonly ConditionalWeakTable<WordInventory, ShardProfiles> LastProfiles = [];

    public static void AddBlock(SectionWriter file, Block block, PairSummary[] summaries)
    {
        var sentences = new PartWriter(4 * (block.Source.Values.Length + block.Target.Values.Length + (3 * Block.Size)));
        Pack(sentences, block.Source);
        Pack(sentences, block.Target);
        file.Add(SentencesLabel, sentences);
        file.Add<PairSummary>(SummariesLabel, summaries);
    }

    public static Block Read(SectionFile file, int block)
    {
        PartReader sentences = file.Read(SentencesLabel, block);
        return new Block(Unpack(sentences), Unpack(sentences));
    }

    /// <summary>A shard's blocks, for an aligner of these words.</summary>
    public static BlockReader<ProfiledBlock> Open(SectionFile file, WordInventory source, WordInventory target, Work work)
    {
        // A pass over a small sample may want no block of this shard.
        var profiles = new Lazy<(WordProfile[] Source, WordProfile[] Target)>(() =>
            (ProfilesOf(file, WordList.Source, source, work), ProfilesOf(file, WordList.Target, target, work))
        );
        return block => new ProfiledBlock(Read(file, block), profiles.Value.Source, profiles.Value.Target);
    }

    /// <summary>One language of a shard's blocks, in the ids of another vocabulary.</summary>
    public static BlockReader<Rows<int>> Open(SectionFile file, WordList language, Vocabulary words)
    {
        var ids = new Lazy<int[]>(() => language.Map(file, word => words.Find(word), Work.Silent));
        return block =>
        {
            Rows<int> sentences = language == WordList.Source ? Read(file, block).Source : Read(file, block).Target;
            return sentences with { Values = Array.ConvertAll(sentences.Values, id => ids.Value[id]) };
        };
    }

    /// <summary>A shard's path holds the key of its content, so the same path has the same words.</summary>
    private static WordProfile[] ProfilesOf(SectionFile file, WordList language, WordInventory words, Work work)
    {
        if (!LastProfiles.TryGetValue(words, out ShardProfiles? last) || (last.Path, last.Language) != (file.Path, language))
        {
            last = new ShardProfiles(file.Path, language, language.Map(file, words.Profile, work));
            LastProfiles.AddOrUpdate(words, last);
        }

        return last.Profiles;
    }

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
    private static Rows<int> Unpack(PartReader reader)
    {
        int[] starts = reader.Array<int>();
        ReadOnlySpan<ushort> units = reader.Span<ushort>();
        int[] words = GC.AllocateUninitializedArray<int>(starts[^1]);
        for (int word = 0, at = 0; word < words.Length; word++)
        {
            int id = units[at++];
            words[word] = id < ShortIds ? id : ((id - ShortIds) << 16) | units[at++];
        }

        return new Rows<int>(words, starts);
    }

    private sealed record ShardProfiles(string Path, WordList Language, WordProfile[] Profiles);
}
