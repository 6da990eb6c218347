using MtPrep.Checks.Exact.Comparing;
using MtPrep.Checks.Findings;
using MtPrep.Text.Tokens;

namespace MtPrep.Checks.Exact.Wording;

/// <summary>Finds a doubled word, or a phrase that comes again and again, unless the source repeats itself too.</summary>
internal static class RepetitionCheck
{
    /// <summary>In words. It bounds the time.</summary>
    private const int LongestPhrase = 24;

    public static Finding? Of(Words source, Words target)
    {
        if (Longest(target, IsFault) is not { } repeat
            || (Longest(source, HasLetters) is { } own && 2 * own.Times >= repeat.Times))
        {
            return null;
        }

        int start = target.All[repeat.First].Start;
        var phrase = Item.At(new Token(start, target.All[repeat.First + repeat.Length - 1].End), target.Text);
        var range = new Token(start, target.All[repeat.First + (repeat.Length * repeat.Times) - 1].End);
        string times = repeat.Times == 2 ? "twice" : $"{repeat.Times} times";
        return new Finding(FindingKind.Repetition, Side.Target, range, $"The target has {phrase.Quoted()} {times} in a row.");
    }

    /// <summary>Of those that count, the one that comes most often.</summary>
    private static Repeat? Longest(Words text, Func<Words, Repeat, bool> counts)
    {
        ReadOnlySpan<Word> words = text.All;
        Repeat? longest = null;
        for (int length = 1; length <= Math.Min(LongestPhrase, words.Length / 2); length++)
        {
            // Any stretch of this length that matches the one before it holds one of the words that are tried.
            for (int at = length; at < words.Length; at += length)
            {
                if (words[at].Hash != words[at - length].Hash)
                {
                    continue;
                }

                int from = at;
                while (from > length && words[from - 1].Hash == words[from - 1 - length].Hash)
                {
                    from--;
                }

                while (at < words.Length && words[at].Hash == words[at - length].Hash)
                {
                    at++;
                }

                var repeat = new Repeat(from - length, length, 1 + ((at - from) / length));
                longest = repeat.Times > (longest?.Times ?? 1) && counts(text, repeat) ? repeat : longest;
            }
        }

        return longest;
    }

    private static bool IsFault(Words text, Repeat repeat)
    {
        ReadOnlySpan<Word> words = text.All.Slice(repeat.First, repeat.Length * repeat.Times);
        return HasLetters(text, repeat) && (text.IsUnspaced(words[0]), repeat.Length, repeat.Times) switch
        {
            (true, _, var times) => times > 2 ? words.Length >= 8 : words.Length >= 20 && IsVerbatim(text, repeat),
            (_, 1, <= 3) => DoubledWords.IsSlip(text.Text, words[0], words[1], repeat.Times),
            (_, var length, 2) => length >= 3 && IsVerbatim(text, repeat),
            _ => words[repeat.Length - 1].End - words[0].Start > 1,
        };
    }

    private static bool HasLetters(Words text, Repeat repeat)
    {
        foreach (Word word in text.All.Slice(repeat.First, repeat.Length))
        {
            if (!char.IsDigit(text.Text[word.Start]))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>With its punctuation. A sentence may well start with the words that the one before it ended with.</summary>
    private static bool IsVerbatim(Words text, Repeat repeat)
    {
        (int first, int second) = (text.All[repeat.First].Start, text.All[repeat.First + repeat.Length].Start);
        return text.Text.AsSpan(second).StartsWith(text.Text.AsSpan(first..second).TrimEnd());
    }

    /// <summary>The phrase of this length that starts at this word comes so many times in a row.</summary>
    private readonly record struct Repeat(int First, int Length, int Times);
}
