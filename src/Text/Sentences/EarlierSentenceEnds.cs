using MtPrep.Text.Tokens;

namespace MtPrep.Text.Sentences;

/// <summary>Where sentences end for a model of format version 1 or 2. These rules must never change.</summary>
internal static class EarlierSentenceEnds
{
    /// <summary>As in <c>Sra.</c> and <c>vol.</c></summary>
    private const int LongestAbbreviation = 3;

    public static IEnumerable<(int Gap, StopKind Kind)> Judge(Sentence text, IEnumerable<(int Gap, int Stop)> stops)
    {
        // In text that was put in lower case, a small letter tells nothing.
        bool hasCapitals = text.Text.Any(char.IsUpper);
        foreach ((int gap, int stop) in stops)
        {
            yield return (gap, EndsSentence(text, stop, next: gap, hasCapitals) ? StopKind.SentenceEnd : StopKind.Doubtful);
        }
    }

    private static bool EndsSentence(Sentence text, int stop, int next, bool hasCapitals)
    {
        string before = text.Forms[stop - 1];
        string after = text.Forms[next];
        bool isBetweenDigits = char.IsDigit(before[^1]) && char.IsDigit(after[0]);
        if (Punctuation.IsFullWidthStop(text.Forms[stop]))
        {
            return !(isBetweenDigits && text.Forms[stop] == "．");
        }

        bool goesOnInLowerCase = hasCapitals && char.IsLower(after[0]);
        if (goesOnInLowerCase || (text.TouchesPrevious(next) && UnicodeWords.StartsWord(Characters.At(after, 0))))
        {
            return false;
        }

        bool isSpacedDecimal = isBetweenDigits && !text.TouchesPrevious(stop);
        return text.Forms[stop] != "." || next > stop + 1 || !(isSpacedDecimal || MayBeAbbreviation(before, after));
    }

    /// <summary>
    /// A known one, an initial, a title such as <c>Sra.</c>, a reference such as <c>vol. 2</c>, or a day's number.
    /// </summary>
    private static bool MayBeAbbreviation(string word, string next)
    {
        bool isShort = word.Length <= LongestAbbreviation;
        return WordEndings.IsAbbreviated(word)
            || (word.Length == 1 && char.IsAsciiLetter(word[0]))
            || (isShort && char.IsUpper(word[0]) && char.IsLower(word[^1]))
            || (isShort && char.IsLetter(word[0]) && char.IsDigit(next[0]))
            || (word.Length <= 2 && word.All(char.IsDigit));
    }
}
