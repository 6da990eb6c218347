namespace MtPrep.Text.Tokens;

/// <summary>What follows a stop: another sentence, or perhaps more of the same one, as after an abbreviation.</summary>
internal enum StopKind
{
    SentenceEnd,
    Doubtful,
}

/// <summary>Finds where the sentences of a paragraph end.</summary>
internal static class SentenceEnds
{
    /// <summary>As in <c>Sra.</c> and <c>vol.</c></summary>
    private const int LongestAbbreviation = 3;

    /// <summary>The gap after each stop and the closing marks that follow it, unless the text ends there.</summary>
    public static IEnumerable<(int Gap, StopKind Kind)> Find(Sentence text, Enclosures marks)
    {
        // In text that was put in lower case, a small letter tells nothing.
        bool hasCapitals = text.Text.Any(char.IsUpper);
        for (int token = 1; token < text.Length - 1; token++)
        {
            if (!Punctuation.IsStop(text.Forms[token]))
            {
                continue;
            }

            int stop = token;
            while (token + 1 < text.Length && marks.Closes(token + 1))
            {
                token++;
            }

            bool sentenceGoesOn = Punctuation.Trails(text.Forms[token]) && !Punctuation.IsStop(text.Forms[token]);
            if (token + 1 < text.Length && !sentenceGoesOn)
            {
                bool isEnd = EndsSentence(text, stop, next: token + 1, hasCapitals);
                yield return (token + 1, isEnd ? StopKind.SentenceEnd : StopKind.Doubtful);
            }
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
