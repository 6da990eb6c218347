using MtPrep.Text.Tokens;

namespace MtPrep.Alignment.Terms;

/// <summary>Sentences of one language in their order, as one row of word numbers with an end between each two.</summary>
internal sealed class WordSample
{
    public const int End = 0;

    private const int WordsInPassage = 1000;

    /// <summary>For each word, its uses inside a sentence with no capital, less those with one.</summary>
    private readonly List<int> _smallLead = [0];

    public Vocabulary Words { get; } = new([WordUse.End.Text]);

    public List<int> Counts { get; } = [0];

    /// <summary>It starts and finishes with an <see cref="End"/>.</summary>
    public List<int> Text { get; } = [End];

    /// <summary>The words in the <see cref="Text"/>.</summary>
    public int Length { get; private set; }

    public bool IsUsuallySmall(int word) => _smallLead[word] > 0;

    public void Add(GroupedSentence sentence)
    {
        for (int at = 0; at < sentence.Length; at++)
        {
            int word = Words.Add(sentence.Words[at]);
            if (word == Counts.Count)
            {
                Counts.Add(0);
                _smallLead.Add(0);
            }

            Text.Add(word);
            Counts[word]++;
            _smallLead[word] += sentence.IsFirst(at) ? 0 : sentence.HasCapital(at) ? -1 : 1;
        }

        Length += sentence.Length;
        Text.Add(End);
        Counts[End]++;
    }

    /// <summary>For each word, the passages that have it, over those that would if its uses fell at random, or else 1.</summary>
    public double[] Spreads()
    {
        int[] passagesWith = new int[Words.Count];
        int[] lastPassage = new int[Words.Count];
        foreach ((int at, int word) in Text.Index())
        {
            int passage = (at / WordsInPassage) + 1;
            passagesWith[word] += lastPassage[word] == passage ? 0 : 1;
            lastPassage[word] = passage;
        }

        double passages = (double)Text.Count / WordsInPassage;
        double Expected(int word) => passages * (1 - Math.Exp(-Counts[word] / passages));
        return [.. passagesWith.Select((seen, word) => Math.Min(seen / Expected(word), 1))];
    }

    /// <summary>For each word, the sum over its uses of what is said of the word before and the word after.</summary>
    public double[] SumOverUses(Func<int, int, double> ofNeighbours)
    {
        double[] sums = new double[Words.Count];
        for (int at = 1; at < Text.Count - 1; at++)
        {
            sums[Text[at]] += ofNeighbours(Text[at - 1], Text[at + 1]);
        }

        return sums;
    }
}
