using MtPrep.Text.Tokens;

namespace MtPrep.Models.Reordering.Patterns;

/// <summary>What no phrase does, whatever the corpus taught. The tags are those of Universal Dependencies.</summary>
internal static class PhraseRules
{
    /// <summary>A phrase has no code, and no mark but those of <c>nord - ouest</c>, <c>km/h</c> and <c>5 %</c>.</summary>
    public static bool CanHold(Sentence sentence, int token) =>
        (uint)token < sentence.Length
        && !sentence.Codes.HoldsCode(token)
        && (!Punctuation.IsAll(sentence.Forms[token]) || IsJoiner(sentence, token) || sentence.Forms[token] == "%");

    /// <summary>Whether the gap is inside something that is written as one word, or that a tokeniser has taken apart.</summary>
    public static bool IsInWord(Sentence sentence, int gap) =>
        CanHold(sentence, gap - 1)
        && CanHold(sentence, gap)
        && (sentence.TouchesPrevious(gap)
            ? !sentence.IsElision(gap - 1)
            : sentence.Rules.Tokenized && (IsJoiner(sentence, gap - 1) || IsJoiner(sentence, gap)));

    /// <summary>Whether a phrase that ended at the gap would end with a word that needs more, or leave a modifier.</summary>
    public static bool StrandsWord(Sentence sentence, string[] tags, int gap) =>
        tags[gap - 1] is "ADP" or "DET" or "CCONJ" or "CONJ"
        || (CanHold(sentence, gap) && IsModifier(sentence.Forms[gap], tags[gap]))
        || (gap + 1 < sentence.Length && GoesOnPastMark(sentence.Forms[gap - 1], tags[gap - 1], mark: sentence.Forms[gap]));

    private static bool IsJoiner(Sentence sentence, int token) => sentence.Forms[token] is "-" or "/" or "&";

    /// <summary>Of the word before it: <c>attaque cardiaque</c>, <c>mars 1999</c>, <c>vitamine D</c>, <c>5 %</c>.</summary>
    private static bool IsModifier(string form, string tag) =>
        tag is "ADJ" or "NOUN" or "PROPN" or "NUM" || char.IsUpper(form[0]) || char.IsSymbol(form[0]) || form == "%";

    /// <summary>As in <c>pièces de cuir (naturel)</c> and <c>parti de M. Dupont</c>.</summary>
    private static bool GoesOnPastMark(string word, string tag, string mark) =>
        (mark == "(" && tag is "NOUN" or "PROPN") || (mark == "." && word.Length <= 3 && char.IsUpper(word[0]));
}
