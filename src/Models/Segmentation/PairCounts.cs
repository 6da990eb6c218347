using MtPrep.MaxEnt.Events;

namespace MtPrep.Models.Segmentation;

/// <summary>What <see cref="PairCounts"/> counts. First and last are of a clause: next to punctuation or the edge.</summary>
internal enum Tally
{
    SourceWord,
    SourceWordLast,
    SourceBigram,
    SourceBigramLast,
    Rendering,
    LeftRenderingInBigram,
    RightRenderingInBigram,
    TargetWord,
    TargetWordFirst,
    TargetBigram,
}

/// <summary>
/// Counts of words, bigrams and renderings over some pairs, each under a hash of its kind and up to three codes.
/// </summary>
internal sealed class PairCounts
{
    private readonly KeyTable _counts = new(fullest: 0.75);

    public double SourceTokens { get; private set; }

    public double TargetTokens { get; private set; }

    public void Count(HashedPair pair)
    {
        SourceTokens += pair.SourceLength;
        for (int i = 0; i < pair.SourceLength; i++)
        {
            uint word = pair.Source(i).Code;
            uint previous = pair.Source(i - 1).Code;
            Add(Tally.SourceWord, word);
            Add(Tally.SourceBigram, previous, word);
            Add(Tally.Rendering, word, pair.Rendering(i));
            if (i > 0)
            {
                Add(Tally.LeftRenderingInBigram, previous, word, pair.Rendering(i - 1));
                Add(Tally.RightRenderingInBigram, previous, word, pair.Rendering(i));
            }

            if (pair.Source(i + 1).IsPunctuation)
            {
                Add(Tally.SourceWordLast, word);
                Add(Tally.SourceBigramLast, previous, word);
            }
        }

        TargetTokens += pair.TargetLength;
        for (int j = 0; j <= pair.TargetLength; j++)
        {
            Add(Tally.TargetWord, pair.Target(j).Code);
            Add(Tally.TargetBigram, pair.Target(j - 1).Code, pair.Target(j).Code);
            if (pair.Target(j - 1).IsPunctuation)
            {
                Add(Tally.TargetWordFirst, pair.Target(j).Code);
            }
        }
    }

    public double Of(Tally tally, uint a, uint b = 0, uint c = 0) => _counts[KeyOf(tally, a, b, c)];

    /// <summary>The count without the case at hand.</summary>
    public double Others(Tally tally, uint a, uint b = 0, uint c = 0) => Of(tally, a, b, c) - 1;

    private static ulong KeyOf(Tally tally, uint a, uint b, uint c) =>
        Keys.Combine(Keys.Combine(Keys.Bias, ((ulong)tally << 32) | a), ((ulong)b << 32) | c);

    private void Add(Tally tally, uint a, uint b = 0, uint c = 0) => _counts.Add(KeyOf(tally, a, b, c), 1);
}
