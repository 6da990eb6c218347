using MtPrep.Text.Unicode;

namespace MtPrep.Text.Tokens;

/// <summary>How text becomes words. Code that applies a model takes these from the model, and asks no more.</summary>
/// <param name="Tokenized">Whether it is already tokenised, and so is split on white space only.</param>
/// <param name="Edition">That of the model which is to read it.</param>
internal readonly record struct TokenRules(bool Tokenized, Edition Edition)
{
    public static TokenRules Raw => ForNewModel(tokenized: false);

    public static TokenRules Spaced => ForNewModel(tokenized: true);

    /// <summary>
    /// Whether the sentence splitter finds the sentences. Earlier models keep the rules that they were saved with.
    /// </summary>
    public bool UsesSplitter => Edition >= Edition.Third;

    /// <summary>Whether cuts avoid names and measures.</summary>
    public bool KeepsNamesWhole => Edition >= Edition.Third;

    /// <summary>Whether a pair is cut only where marks or links show that its two sides are at the same place.</summary>
    public bool AnchorsPairCuts => Edition >= Edition.Third;

    public static TokenRules ForNewModel(bool tokenized) => new(tokenized, Edition.Third);

    public static TokenRules OfFormat(int version, bool tokenized = false) =>
        new(tokenized, version switch { 1 => Edition.First, 2 => Edition.Second, _ => Edition.Third });

    /// <summary>The form under which spellings are the same word.</summary>
    public string Fold(string word) => Edition == Edition.First ? FirstEditionWords.Fold(word) : Folding.Fold(word);
}
