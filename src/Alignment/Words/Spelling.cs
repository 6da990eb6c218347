using System.Runtime.CompilerServices;
using System.Text;
using MtPrep.Text.Unicode;

namespace MtPrep.Alignment.Words;

/// <summary>Compares the spelling of words across languages, to find names, numbers and cognates without any counts.</summary>
internal static class Spelling
{
    /// <summary>The number of values that <see cref="Likeness"/> takes.</summary>
    public const int Grades = 17;

    private const char Silent = '_';

    // Rough Latin values of а..я (U+0430) and α..ω (U+03B1).
    private const string Cyrillic = "abvgdezziiklmnoprstufhccss_i_eua";
    private const string Greek = "abgdezeticlmnxoprsstifcpo";

    /// <summary>The word without its accents.</summary>
    public static string Bare(string word) =>
        Ascii.IsValid(word) ? word : string.Concat(NormalForms.Decompose(word).Where(c => !IsCombiningAccent(c)));

    /// <summary>The word with ASCII in place of the full-width forms that East Asian text uses for it.</summary>
    public static string Narrow(string word) =>
        word.AsSpan().ContainsAnyInRange('！', '～') ? string.Concat(word.Select(Narrow)) : word;

    public static char Narrow(char c) => c is >= '！' and <= '～' ? (char)(c - '！' + '!') : c;

    /// <summary>The word in Latin letters, with one for those that sound alike, and none doubled.</summary>
    public static string Skeleton(string bareWord)
    {
        char[] letters = [.. bareWord.Select(letter => (char)MergeSoundAlikes(Romanize(letter)))];
        return string.Concat(letters.Where((letter, at) => letter != Silent && (at == 0 || letter != letters[at - 1])));
    }

    /// <summary>A set of 128 bits, one for each pair of neighbouring letters, with the start of the word as a letter.</summary>
    public static Signature Sign(string bareWord)
    {
        UInt128 bits = 0;
        uint previous = 0;
        foreach (char letter in bareWord)
        {
            uint current = MergeSoundAlikes(Romanize(letter));
            bool isDoubledLetter = current == previous && !char.IsDigit(letter);
            if (current != Silent && !isDoubledLetter)
            {
                bits |= Bit(previous, current);
                previous = current;
            }
        }

        return new Signature((ulong)bits, (ulong)(bits >> 64));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Likeness(Signature a, Signature b) => Grade(a.SharedWith(b), a.Size + b.Size);

    /// <summary>Whether their <see cref="Likeness"/> is at least half of the greatest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AreAlike(in Signature a, in Signature b) => 4 * a.SharedWith(b) >= a.Size + b.Size + 2;

    /// <summary>
    /// Dice's coefficient, from 0 to <see cref="Grades"/> − 1, with 2 added to the sizes as short words match by chance.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Grade(int shared, int sizes) => (Grades - 1) * 2 * shared / (sizes + 2);

    private static bool IsCombiningAccent(char c) => c is >= '\u0300' and <= '\u036F';

    /// <summary>The top seven bits of a hash of the two letters pick the bit.</summary>
    private static UInt128 Bit(uint first, uint second)
    {
        uint hash = ((first << 16) | second) * 0x9E3779B1;
        hash = (hash ^ (hash >> 15)) * 0x85EBCA6B;
        return UInt128.One << (int)(hash >> 25);
    }

    private static char Romanize(char letter) =>
        letter switch
        {
            >= 'а' and <= 'я' => Cyrillic[letter - 'а'],
            >= 'α' and <= 'ω' => Greek[letter - 'α'],
            _ => letter,
        };

    private static char MergeSoundAlikes(char letter) =>
        letter switch
        {
            'k' or 'q' => 'c',
            'y' or 'j' => 'i',
            'w' => 'v',
            'z' => 's',
            _ => letter,
        };
}
