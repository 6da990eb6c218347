using System.Collections.Frozen;
using System.Text.RegularExpressions;

namespace MtPrep.Checks.Exact.Wording;

/// <summary>Tells a word that was typed twice from one that a language doubles.</summary>
internal static partial class DoubledWords
{
    /// <summary>Nothing but a list tells <c>die die</c> from <c>the the</c>. It has pronouns, auxiliaries and intensifiers.</summary>
    private static readonly FrozenSet<string> ByGrammar = FrozenSet.Create(
        StringComparer.OrdinalIgnoreCase,
        (
            "that had is do her very so no "
            + "nous vous faire fait en très "
            + "die der das den dem sie ihr es "
            + "dat het je ze zijn "
            + "det som om var er "
        ).Split(' ', StringSplitOptions.RemoveEmptyEntries)
    );

    public static bool IsSlip(string text, Word first, Word second, int times)
    {
        bool standsAlone = (first.Start == 0 || text[first.Start - 1] is ' ' or '(' or '"' or '“')
            && text.AsSpan(first.End..second.Start) is " "
            && text.AsSpan(second.End) is [] or [' ' or ',' or ')', ..] or ['.' or '!' or '?'] or ['.' or '!' or '?', ' ', ..];
        if (!standsAlone || !SmallWord().IsMatch(text.AsSpan(second.Start..second.End)))
        {
            return false;
        }

        return times > 2 || !(ByGrammar.Contains(text[first.Start..first.End]) || FreelyDoubling().IsMatch(text));
    }

    /// <summary>A name may be double, and so may most words in the languages of scripts that have no case.</summary>
    [GeneratedRegex(@"^\p{Ll}{2,}$")]
    private static partial Regex SmallWord();

    /// <summary>The letters of Turkish and Vietnamese.</summary>
    [GeneratedRegex("[ğışơưđ\u1EA0-\u1EF9]")]
    private static partial Regex FreelyDoubling();
}
