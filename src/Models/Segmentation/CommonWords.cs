using MtPrep.Alignment.Words;

namespace MtPrep.Models.Segmentation;

/// <summary>Tells the function words of one language by how common they were in the aligner's corpus, with no list.</summary>
internal sealed class CommonWords(WordInventory inventory)
{
    /// <summary>Added to the length of the corpus, since in a very small one every word is common.</summary>
    private const int AssumedTokens = 20_000;

    private const int ShortWordLetters = 5;

    private readonly double _tokens = inventory.Counts.Sum() + AssumedTokens;

    /// <summary>Whether a word is so common that a translation may well lack it, as an article or an auxiliary.</summary>
    public bool IsVeryCommon(string word) => ShareOf(word) >= 1e-3;

    /// <summary>Whether it may be a preposition, a conjunction or the like. A short word needs fewer uses for that.</summary>
    public bool MayBeFunctionWord(string word) =>
        char.IsLetter(word, 0) && ShareOf(word) >= (word.Length <= ShortWordLetters ? 1e-4 : 3e-4);

    private double ShareOf(string word) => inventory.Words.Find(word) is >= 0 and int id ? inventory.Counts[id] / _tokens : 0;
}
