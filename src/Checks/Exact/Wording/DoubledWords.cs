using System.Collections.Frozen;
using System.Text.RegularExpressions;

namespace MtPrep.Checks.Exact.Wording;

/// <summary>Tells a word that was typed twice from one that a language doubles.</summary>
internal static partial class DoubledWords
{
    /// <summary>Nothing but a list tells <c>die die</c> from <c>the the</c>. English, French, German, Dutch, Nordic.</summary>
    private static readonly FrozenSet<string> ByGrammar = FrozenSet.Create(
        StringComparer.OrdinalIgnoreCase,
        (
            "that had her you very no bye blah "
            + "nous vous faire un en très bla "
            + "die der das den dem sie ihr werden "
            + "dat het je ze zijn "
            + "det om"
        ).Split(' ')
    );

    public static bool IsSlip(string text, Word first, Word second, int times)
    {
        bool standsAlone = (first.Start == 0 || text[first.Start - 1] is ' ' or '(' or '"' or '“')
            && text.AsSpan(first.End..second.Start) is " "
            && text.AsSpan(second.End) is [] or [' ' or ',' or ')', ..] or ['.' or '!' or '?'] or ['.' or '!' or '?', ' ', ..];
        ReadOnlySpan<char> word = text.AsSpan(second.Start..second.End);
        return standsAlone
            && word.Length > 1
            && word[1..].SequenceEqual(text.AsSpan((first.Start + 1)..first.End))
            && (times > 2 || !MayBeDouble(word.ToString(), text));
    }

    /// <summary>Many languages whose script has no case double words freely.</summary>
    private static bool MayBeDouble(string word, string text) =>
        !char.IsLower(word[^1]) || ByGrammar.Contains(word) || FreelyDoubling().IsMatch(text);

    /// <summary>So do Turkish and Vietnamese, whose letters these are.</summary>
    [GeneratedRegex("[ğışơưđ\u1EA0-\u1EF9]")]
    private static partial Regex FreelyDoubling();
}
