using System.Runtime.CompilerServices;
using System.Text;

namespace MtPrep.Text.Unicode;

/// <summary>What a character does in a word: its Word_Break property of UAX 29, in fewer classes.</summary>
internal enum WordClass : byte
{
    Other,
    Letter,
    HebrewLetter,
    Digit,

    /// <summary>As the underscore.</summary>
    Connector,

    /// <summary>An accent, a joiner, a soft hyphen or the like, which belongs to the character before it.</summary>
    Mark,

    /// <summary>A mark that sets the next consonant under the last, as in Khmer.</summary>
    Stacker,

    BetweenLetters,
    BetweenDigits,
    BetweenEither,

    /// <summary>A letter of a script that puts no spaces between words.</summary>
    Unspaced,
}

internal static class WordClasses
{
    private const int CodePointCount = 0x110000;

    private static readonly WordClass[] ByCodePoint = Read();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WordClass Of(Rune rune) => ByCodePoint[rune.Value];

    private static WordClass[] Read()
    {
        var classes = new WordClass[CodePointCount];
        foreach ((int first, int last, string name) in UnicodeTable.Runs("word-classes"))
        {
            classes.AsSpan(first..(last + 1)).Fill(Enum.Parse<WordClass>(name));
        }

        return classes;
    }
}
