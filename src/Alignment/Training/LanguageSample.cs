using MtPrep.Alignment.Words;
using MtPrep.Core.Buffers;
using MtPrep.Corpora.Blocks;
using MtPrep.Text.Tokens;

namespace MtPrep.Alignment.Training;

/// <summary>One language of a corpus, from which an aligner takes its words.</summary>
/// <param name="Side">Its tokens, with their counts.</param>
/// <param name="Blocks">Its sentences, in the ids of the <paramref name="Side"/>.</param>
internal sealed record LanguageSample(CorpusSide Side, IEnumerable<Rows<int>> Blocks)
{
    /// <summary>The corpus's words, then any <paramref name="more"/> that it lacks, then the character groups.</summary>
    public WordInventory ToInventory(IEnumerable<string> more)
    {
        // The vocabulary, which can be large, is copied only if words must be added to it.
        string[] unseen = [.. more.Where(word => Side.Words.Find(word) == Vocabulary.Unknown).Distinct()];
        CorpusSide side = unseen.Length == 0
            ? Side
            : new CorpusSide(Side.Words.Words.Zip(Side.Counts).Concat(unseen.Select(word => (word, 0L))), Side.Tokens);
        return UnspacedText.ComesAsCharacters(side.Words.Words.Zip(side.Counts))
            ? GroupLearner.Learn(side, ReadSample())
            : new WordInventory(side.Words, side.Counts, groups: []);
    }

    /// <summary>
    /// The <paramref name="saved"/> words with their ids, then those that are new, with this language's counts added. The
    /// character groups stay the same, as the saved counts are of text divided by them.
    /// </summary>
    public WordInventory AddedTo(WordInventory saved, IEnumerable<string> more)
    {
        var words = new Vocabulary(saved.Words.Words);
        int[] ids = [.. Side.Words.Words.Concat(more).Select(word => words.Add(word))];
        long[] counts = new long[words.Count];
        foreach ((int id, long count) in ids.Zip(Side.Counts))
        {
            counts[id] = count;
        }

        if (saved.Groups.All.Count > 0)
        {
            Rows<int> sample = ReadSample();
            sample = sample with { Values = Array.ConvertAll(sample.Values, id => id == Vocabulary.Unknown ? id : ids[id]) };
            counts = GroupTally.Of(sample, saved.Groups, words.Count).ScaledTo(counts, Side.Tokens);
        }

        long[] sums = [.. counts.Select((count, id) => count + (id < saved.Counts.Count ? saved.Counts[id] : 0))];
        return new WordInventory(words, sums, saved.Groups.All, saved.Edition);
    }

    /// <summary>Sentences, not blocks, are sampled, as a block is often about one topic.</summary>
    private Rows<int> ReadSample()
    {
        long stride = Math.Max(Side.Tokens / GroupLearner.SampleTokens, 1);
        var sample = new RowsBuilder<int>();
        long seen = 0;
        foreach (Rows<int> block in Blocks)
        {
            for (int sentence = 0; sentence < block.Count; sentence++)
            {
                if (seen++ % stride == 0)
                {
                    sample.AddRow(block[sentence]);
                }
            }
        }

        return sample.Build();
    }
}
