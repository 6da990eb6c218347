using System.Globalization;
using System.Runtime.CompilerServices;
using MtPrep.Text.Tokens;

namespace MtPrep.Text.Sentences;

internal enum Shape
{
    Missing,
    Lower,

    /// <summary>A capital, alone or before small letters.</summary>
    Capitalized,

    /// <summary>As <c>NATO</c> and <c>iPhone</c>, which are written the same anywhere in a sentence.</summary>
    FixedCase,

    /// <summary>Of a script that has no capitals.</summary>
    Caseless,
    Number,
    Unread,
}

/// <summary>A run of letters, digits and their marks in a text. It may be empty.</summary>
internal readonly record struct Word(string Text, int Start, int End)
{
    /// <summary>No more of a word is read, which keeps the time linear in text that has no spaces.</summary>
    public const int Longest = 32;

    /// <summary>Articles, pronouns and prepositions are seldom longer, and neither are most abbreviations.</summary>
    public const int Short = 3;

    public ReadOnlySpan<char> Span => Text.AsSpan(Start, Length);

    public int Length => End - Start;

    /// <summary>Without accents and vowel signs.</summary>
    public int Letters
    {
        get
        {
            int letters = 0;
            foreach (char c in Span)
            {
                letters += char.IsLetter(c) ? 1 : 0;
            }

            return letters;
        }
    }

    public Shape Shape =>
        Span switch
        {
            [] => Shape.Missing,
            [SentenceSplitter.UnreadWord, ..] => Shape.Unread,
            [var first, ..] when char.IsDigit(first) => Shape.Number,
            [var first, ..] when !HasCase(first) => Shape.Caseless,
            [_, var second, ..] when char.IsUpper(second) => Shape.FixedCase,
            [var first, ..] => char.IsLower(first) ? Shape.Lower : Shape.Capitalized,
        };

    /// <summary>Whether it is a later part of something, as in <c>F-35</c>, <c>don't</c> or <c>example.org</c>.</summary>
    public bool IsJoined => Start >= 2 && !Characters.IsSpace(Text[Start - 1]) && IsPart(Text, Start - 2);

    /// <summary>The word that ends one character before this one.</summary>
    public Word Previous => EndingAt(Text, Math.Max(Start - 1, 0));

    /// <summary>What comes straight after it.</summary>
    public ReadOnlySpan<char> Rest => Text.AsSpan(End);

    public static Word StartingAt(string text, int start)
    {
        int end = start;
        while (end < text.Length && end - start < Longest && IsPart(text, end))
        {
            end++;
        }

        return new Word(text, start, end);
    }

    public static Word EndingAt(string text, int end)
    {
        int start = end;
        while (start > 0 && end - start < Longest && IsPart(text, start - 1))
        {
            start--;
        }

        return new Word(text, start, end);
    }

    /// <summary>The first word from a position on, past any spaces and punctuation.</summary>
    public static Word From(string text, int position)
    {
        while (position < text.Length && !IsPart(text, position))
        {
            position++;
        }

        return StartingAt(text, position);
    }

    /// <summary>Unicode's categories of letters, marks and digits come before all others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsPart(string text, int index) =>
        char.IsAscii(text[index])
            ? char.IsAsciiLetterOrDigit(text[index])
            : CategoryAt(text, index) <= UnicodeCategory.DecimalDigitNumber || text[index] == SentenceSplitter.UnreadWord;

    private static UnicodeCategory CategoryAt(string text, int index) =>
        char.GetUnicodeCategory(text, index > 0 && char.IsLowSurrogate(text[index]) ? index - 1 : index);

    /// <summary>Unicode calls Georgian's letters small, but its sentences start with them too.</summary>
    private static bool HasCase(char letter) =>
        char.IsUpper(letter) || (char.IsLower(letter) && letter is not (>= 'ა' and <= 'ჿ'));
}
