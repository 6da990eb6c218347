using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;
using MtPrep.Text.Tokens;

namespace MtPrep.Alignment.Words;

/// <summary>Compares the spelling of words across languages, to find names, numbers and cognates without any counts.</summary>
internal static class Spelling
{
    /// <summary>The number of values that <see cref="Likeness"/> takes.</summary>
    public const int Grades = 17;

    // Rough Latin values of а..я (U+0430) and α..ω (U+03B1); '_' has none.
    private const string Cyrillic = "abvgdezziiklmnoprstufhccss_i_eua";
    private const string Greek = "abgdezeticlmnxoprsstifcpo";

    private static readonly byte[] GradeByOverlap = TabulateGrades();

    /// <summary>The word without its accents.</summary>
    public static string Bare(string word) =>
        Ascii.IsValid(word) ? word : string.Concat(Characters.Decompose(word).Where(c => c is < '\u0300' or > '\u036F'));

    /// <summary>A set of 128 bits, one for each pair of neighbouring letters, with the start of the word as a letter.</summary>
    public static Signature Sign(string bareWord)
    {
        UInt128 bits = 0;
        uint previous = 0;
        foreach (char letter in bareWord)
        {
            uint current = Romanize(letter);
            if (current != '_' && (current != previous || char.IsDigit(letter)))
            {
                bits |= Bit(previous, current);
                previous = current;
            }
        }

        return new Signature((ulong)bits, (ulong)(bits >> 64));
    }

    /// <summary>Dice's coefficient, from 0 to <see cref="Grades"/> − 1, with 2 added to the sizes as short words match by chance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Likeness(Signature a, Signature b)
    {
        int shared = BitOperations.PopCount(a.Low & b.Low) + BitOperations.PopCount(a.High & b.High);
        return GradeByOverlap[(shared << 8) | Math.Min(a.Size + b.Size, byte.MaxValue)];
    }

    private static UInt128 Bit(uint first, uint second)
    {
        uint hash = ((first << 16) | second) * 0x9E3779B1;
        return UInt128.One << (int)(((hash ^ (hash >> 15)) * 0x85EBCA6B) >> 25);
    }

    private static char Romanize(char letter) =>
        letter switch
        {
            >= 'а' and <= 'я' => Cyrillic[letter - 'а'],
            >= 'α' and <= 'ω' => Greek[letter - 'α'],
            _ => letter,
        } switch
        {
            'k' or 'q' => 'c',
            'y' or 'j' => 'i',
            'w' => 'v',
            'z' => 's',
            var other => other,
        };

    private static byte[] TabulateGrades()
    {
        byte[] grades = new byte[129 << 8];
        for (int index = 0; index < grades.Length; index++)
        {
            (int shared, int total) = (index >> 8, index & byte.MaxValue);
            grades[index] = (byte)Math.Min((Grades - 1) * 2 * shared / (total + 2), Grades - 1);
        }

        return grades;
    }
}

internal readonly record struct Signature(ulong Low, ulong High)
{
    public int Size { get; } = BitOperations.PopCount(Low) + BitOperations.PopCount(High);
}
