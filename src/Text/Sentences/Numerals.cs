using System.Buffers;

namespace MtPrep.Text.Sentences;

/// <summary>Judges a full stop after a number, which may mark an ordinal, a date or an item of a list.</summary>
internal static class Numerals
{
    private static readonly SearchValues<char> DigitsAndDots = SearchValues.Create("0123456789.");

    public static bool IsRoman(Word word) => word.Length > 1 && !word.Span.ContainsAnyExcept("IVX");

    /// <summary>Whether a word only numbers an item or section: <c>2.</c>, <c>IV.</c>, <c>b.</c> or <c>2.1.</c></summary>
    public static bool IsLabel(Word word, Word first)
    {
        if (word.Shape != Shape.Number)
        {
            return word == first && (IsRoman(word) || word is { Length: 1, Shape: Shape.Lower or Shape.Capitalized });
        }

        ReadOnlySpan<char> before = word.Text.AsSpan(Math.Min(first.Start, word.Start)..word.Start);
        bool startsList = word.Span is "1" && before.EndsWith(": ");
        return startsList || (before.Length < Word.Longest && !before.ContainsAnyExcept(DigitsAndDots));
    }

    /// <summary>Whether a number starts what could be such a label.</summary>
    public static bool MayStartItem(Word number) =>
        number.Rest is ['.', ' ', ..]
        || (number.Rest is ['.', ..] && Word.StartingAt(number.Text, number.End + 1).Rest is ['.', ..]);

    public static Odds OddsOf(Stop stop, Lazy<WordCounts> counts)
    {
        Word number = stop.Before;
        if (stop.Next.Shape == Shape.Number)
        {
            // As in "31. 12. 2019", and in "3 . 5", which was tokenised.
            bool endsDate = IsPartOfDate(number) && IsPartOfDate(Word.EndingAt(stop.Text, Math.Max(number.Start - 2, 0)));
            return IsPartOfDate(stop.Next) || endsDate || stop.HasSpaceBefore ? Odds.Doubtful : Odds.Likely;
        }

        bool mayBeOrdinal = number is { IsJoined: false, Length: <= 3, Letters: 0 } || IsRoman(number);
        return mayBeOrdinal && !stop.HasSpaceBefore && stop.Gap is [_] ? OddsOfOrdinal(number, counts.Value) : Odds.Likely;
    }

    private static Odds OddsOfOrdinal(Word number, WordCounts counts)
    {
        // A short word is taken for an article or a preposition, as in "am 3. Oktober".
        bool hasArticle = number.Previous is { Length: <= Word.Short, Shape: Shape.Lower or Shape.Capitalized };
        bool isSmall = number.Length <= 2 || IsRoman(number);
        if (counts.HasOrdinals)
        {
            return hasArticle ? Odds.Unlikely : isSmall ? Odds.Doubtful : Odds.Plausible;
        }

        return counts.AreFew && hasArticle && isSmall ? Odds.Doubtful : Odds.Likely;
    }

    private static bool IsPartOfDate(Word word) => word is { Shape: Shape.Number, Length: <= 2, Rest: ['.', ' ', ..] };
}
