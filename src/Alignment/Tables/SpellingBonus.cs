using System.Runtime.CompilerServices;
using MtPrep.Alignment.Words;

namespace MtPrep.Alignment.Tables;

/// <summary>
/// How many times likelier than chance two words are to translate each other, by their spelling alone. It is 1 up to a Dice
/// coefficient of 0.3, and then rises to e⁵.
/// </summary>
internal static class SpellingBonus
{
    private const float ChanceLikeness = 0.3f;
    private const float LikenessRange = 0.7f;
    private const float MaxLogBonus = 5;

    /// <summary>A power of two above the most bits that two signatures can share.</summary>
    private const int RowLength = 2 * Signature.Bits;

    /// <summary>At [the sum of two signatures' sizes, the bits that they share].</summary>
    private static readonly float[] ByOverlap = Tabulate();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Write(Signature source, ReadOnlySpan<WordProfile> target, Span<float> bonuses)
    {
        ref float withSource = ref ByOverlap[source.Size * RowLength];
        ref float bonus = ref bonuses[..target.Length][0];
        foreach (ref readonly WordProfile word in target)
        {
            bonus = Unsafe.Add(ref withSource, (uint)((word.Signature.Size * RowLength) + source.SharedWith(word.Signature)));
            bonus = ref Unsafe.Add(ref bonus, 1);
        }
    }

    private static float OfGrade(int grade)
    {
        float dice = grade / (Spelling.Grades - 1f);
        return MathF.Exp(MaxLogBonus * MathF.Max(dice - ChanceLikeness, 0) / LikenessRange);
    }

    private static float[] Tabulate()
    {
        float[] byGrade = [.. Enumerable.Range(0, Spelling.Grades).Select(OfGrade)];
        float[] bonuses = new float[((2 * Signature.Bits) + 1) * RowLength];
        for (int sizes = 0; sizes <= 2 * Signature.Bits; sizes++)
        {
            for (int shared = 0; 2 * shared <= sizes; shared++)
            {
                bonuses[(sizes * RowLength) + shared] = byGrade[Spelling.Grade(shared, sizes)];
            }
        }

        return bonuses;
    }
}
