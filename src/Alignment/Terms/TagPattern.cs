using MtPrep.Corpora.Records;
using MtPrep.Text.Tokens;

namespace MtPrep.Alignment.Terms;

/// <summary>Tells by the parts of speech in its example whether a phrase is a noun phrase.</summary>
/// <param name="tag">Gives each token of a sentence its tag, of those of Universal Dependencies.</param>
/// <param name="tokens">How the sentence is read.</param>
internal sealed class TagPattern(Func<Sentence, string[]> tag, TokenRules tokens)
{
    public const string Noun = "NOUN";

    /// <summary>A tagger errs, above all on rare words, so a wrong pattern only lowers a phrase.</summary>
    private const double OddsOfOther = -1.5;

    /// <summary>What it adds to the <see cref="Termhood"/> of a phrase.</summary>
    public double OddsOf(TextPair example, Address phrase)
    {
        string[] tags = tag(Sentence.Parse(example.Source, tokens))[phrase.Start..phrase.End];
        bool isNounPhrase = tags.Any(IsNominal) && CanBound(tags[0]) && CanBound(tags[^1]) && !tags.Contains("AUX");
        return isNounPhrase ? 0 : OddsOfOther;
    }

    private static bool IsNominal(string tag) => tag is Noun or "PROPN" or "X";

    private static bool CanBound(string tag) => IsNominal(tag) || tag is "ADJ";
}
