using MtPrep.Text.Markup;
using MtPrep.Text.Sentences;
using MtPrep.Text.Tokens;

namespace MtPrep.Models.Reordering.Trees;

/// <summary>
/// What a reader or a program expects to stay together or in place, in any language, whatever the corpus taught.
/// </summary>
internal static class MovementRules
{
    /// <summary>
    /// Whether two tokens move as one, since they are written as one: <c>10%</c>, <c>dit-il</c>, <c>f(x)</c> or <c>M.</c> An
    /// elided word, a clitic and a comma are free, and so are the characters of a script that has no spaces.
    /// </summary>
    public static bool AreJoined(Sentence sentence, int gap)
    {
        if (!sentence.TouchesPrevious(gap))
        {
            return false;
        }

        string before = sentence.Forms[gap - 1];
        string after = sentence.Forms[gap];
        bool isApostrophe = Characters.IsApostrophe(before[^1]) || Characters.IsApostrophe(after[0]);
        bool isClitic = isApostrophe && before.Length + after.Length > 2 && char.IsLetter(before[0]) && char.IsLetter(after[^1]);
        bool endsClause = after is "," or ";" or ":" && !sentence.TouchesPrevious(gap + 1);
        return !(isClitic || endsClause || IsUnspaced(before) || IsUnspaced(after));
    }

    public static bool IsUnspaced(string token) => Characters.IsUnspacedOrFullWidth(Characters.At(token, 0));

    /// <summary>
    /// Whether no word may move past a code: one that gives the line its structure, or one that could not move whole with its
    /// partner since it is not a token of its own.
    /// </summary>
    public static bool StaysInPlace(CodeInTokens placed, Sentence sentence)
    {
        (Code code, int first, int last) = placed;
        bool isLoose = sentence.Codes.At(first) is null && (first < last || code.Role != CodeRole.Point);
        return code.IsFixed || isLoose;
    }

    /// <summary>What stands in braces is more likely code than prose.</summary>
    public static bool OpensCode(string token) => token == "{";

    /// <summary>
    /// It does less harm to keep words apart than to mix two sentences. So a doubtful stop before a capital counts as an end,
    /// unless it follows a title, an initial or a known abbreviation. So does a stop before its footnote mark.
    /// </summary>
    public static bool MayEndSentence(Sentence sentence, int gap, StopKind kind)
    {
        string word = sentence.Forms[gap - 2];
        bool isAbbreviation = char.IsUpper(word[0]) || WordEndings.IsAbbreviated(word);
        return kind != StopKind.Doubtful || (!isAbbreviation && char.IsUpper(sentence.Forms[gap][0]));
    }
}
