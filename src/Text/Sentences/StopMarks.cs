using System.Buffers;
using System.Text;
using MtPrep.Text.Tokens;
using MtPrep.Text.Unicode;

namespace MtPrep.Text.Sentences;

/// <summary>The marks that can end a sentence: Unicode's Sentence_Terminal, and some that it lacks.</summary>
internal static class StopMarks
{
    /// <summary>The ellipsis, Greek's question mark, and the stops of Khmer and Tibetan.</summary>
    private const string Added = "…\u037E។៕།༎";

    /// <summary>Unicode lists it, but Burmese uses it as a comma.</summary>
    private const char LittleSection = '၊';

    private const string KhmerEtCetera = "។ល។";

    /// <summary>What is typed for a stop in one script, and is no stop in the others.</summary>
    private const string Substitutes = ";:|፡";

    private static readonly HashSet<int> Terminals =
    [
        .. UnicodeTable.ByCodePoint("sentence-terminals", value => value).Keys.Where(code => code != LittleSection),
        .. Added,
    ];

    private static readonly SearchValues<char> FirstCharacters =
        SearchValues.Create([.. Terminals.Select(code => char.ConvertFromUtf32(code)[0]), .. Substitutes]);

    /// <summary>Where the first mark from a position on starts, or -1.</summary>
    public static int Next(string text, int position)
    {
        while (text.AsSpan(position).IndexOfAny(FirstCharacters) is int skipped and >= 0)
        {
            position += skipped;
            if (LengthAt(text, position) > 0)
            {
                return position;
            }

            position++;
        }

        return -1;
    }

    /// <summary>The length of the mark at an index, or 0.</summary>
    public static int LengthAt(string text, int index)
    {
        if (index == text.Length || !FirstCharacters.Contains(text[index]))
        {
            return 0;
        }

        Rune mark = Characters.At(text, index);
        return !Terminals.Contains(mark.Value) ? SubstituteAt(text, index)
            : text.AsSpan(index).StartsWith(KhmerEtCetera) || text.AsSpan(0, index + 1).EndsWith(KhmerEtCetera) ? 0
            : mark.Utf16SequenceLength;
    }

    /// <summary>
    /// Greek's question mark, Armenian's stop, the danda and Ethiopic's stop, each after a letter of its script.
    /// </summary>
    private static int SubstituteAt(string text, int index) =>
        (text.AsSpan(0, index).TrimEnd(' ') is [.., var letter] ? letter : ' ') switch
        {
            >= 'Ά' and <= 'ώ' when text[index] == ';' => 1,
            >= 'Ա' and <= 'և' when text[index] == ':' => 1,
            >= '\u0900' and <= '\u0B7F' when text[index] == '|' => 1,
            >= 'ሀ' and <= 'ፚ' when text.AsSpan(index) is [':', ':', ..] or ['፡', '፡', ..] => 2,
            _ => 0,
        };
}
