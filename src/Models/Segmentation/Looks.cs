using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using MtPrep.Text.Tokens;

namespace MtPrep.Models.Segmentation;

/// <summary>What a token looks like.</summary>
internal enum Look : byte
{
    /// <summary>Punctuation, a code, or a place outside the sentence.</summary>
    Other,

    /// <summary>A word in lower case, or in a script that has no case.</summary>
    Plain,

    /// <summary>A word with a capital anywhere in it, or one that is tagged as a proper noun.</summary>
    Capital,

    /// <summary>Digits, Chinese numerals, or a word that is tagged as a number.</summary>
    Number,

    /// <summary>As <c>$</c>, <c>°</c> and <c>§</c>.</summary>
    Sign,

    /// <summary>A letter or word of a script that has no spaces.</summary>
    Unspaced,
}

/// <summary>It runs for every token of text that must be cut, so words in lower-case ASCII take a short way.</summary>
internal static class Looks
{
    /// <summary>Signs that Unicode counts as punctuation or as letters.</summary>
    private const string OtherSigns = "#§¶第";

    private static readonly SearchValues<char> HanNumerals = SearchValues.Create("〇零一二三四五六七八九十百千万萬億亿兆");

    public static Look Of(string form, string? tag) =>
        (char.IsAsciiLetterLower(form[0]) ? UnicodeCategory.LowercaseLetter : char.GetUnicodeCategory(form, 0)) switch
        {
            UnicodeCategory.UppercaseLetter => IsRomanOrdinal(form) ? Look.Number : Look.Capital,
            UnicodeCategory.LowercaseLetter => HasCapital(form) ? Look.Capital : OfWord(tag),
            UnicodeCategory.DecimalDigitNumber or UnicodeCategory.OtherNumber => Look.Number,
            UnicodeCategory.CurrencySymbol or UnicodeCategory.MathSymbol or UnicodeCategory.OtherSymbol => Look.Sign,
            _ when form is [var only] && OtherSigns.Contains(only) => Look.Sign,
            _ when !form.AsSpan().ContainsAnyExcept(HanNumerals) => Look.Number,
            _ when Characters.IsUnspaced(Characters.At(form, 0)) => Look.Unspaced,
            UnicodeCategory.OtherLetter => OfWord(tag),
            _ => form is ['-' or '+' or '.', >= '0' and <= '9', ..] ? Look.Number : Look.Other,
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Look OfWord(string? tag) =>
        tag switch
        {
            "PROPN" => Look.Capital,
            "NUM" => Look.Number,
            _ => Look.Plain,
        };

    /// <summary>As in <c>XIXe siècle</c>.</summary>
    private static bool IsRomanOrdinal(string form) => form is ['I' or 'V' or 'X', 'I' or 'V' or 'X', .., >= 'a' and <= 'z'];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HasCapital(string form)
    {
        foreach (char letter in form)
        {
            if (!char.IsAsciiLetterLower(letter) && char.IsUpper(letter))
            {
                return true;
            }
        }

        return false;
    }
}
