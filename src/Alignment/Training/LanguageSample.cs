using MtPrep.Alignment.Words;
using MtPrep.Core.Buffers;
using MtPrep.Text.Corpora;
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
