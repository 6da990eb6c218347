using System.Runtime.CompilerServices;
using MtPrep.Alignment.Words;
using MtPrep.MaxEnt.Events;

namespace MtPrep.Alignment.Terms;

/// <summary>
/// A polynomial hash of folded text without its spaces and punctuation. So it is the same however the text is divided into words,
/// as in "hand-washing" and "hand washing", or in Japanese with and without spaces.
/// </summary>
/// <param name="Sum">Σ cᵢ Bⁿ⁻ⁱ, over its n characters.</param>
/// <param name="Scale">Bⁿ.</param>
internal readonly record struct PhraseKey(ulong Sum, ulong Scale)
{
    private const ulong Base = 0xD6E8FEB86659FD93;

    public static PhraseKey Empty => new(0, 1);

    /// <summary>Well mixed, for a hash table.</summary>
    public ulong Value => Keys.Combine(Scale, Sum);

    public static PhraseKey Of(ReadOnlySpan<char> folded)
    {
        PhraseKey key = Empty;
        foreach (char c in folded)
        {
            key = key.Then(c);
        }

        return key;
    }

    public PhraseKey Then(char c) => IsSkipped(Spelling.Narrow(c)) ? this : Then(new PhraseKey(Spelling.Narrow(c), Base));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PhraseKey Then(PhraseKey next) => new((Sum * next.Scale) + next.Sum, Scale * next.Scale);

    /// <summary>Some marks stand for words, as that of C# does.</summary>
    private static bool IsSkipped(char c) =>
        !char.IsAsciiLetter(c) && (char.IsWhiteSpace(c) || (char.IsPunctuation(c) && c is not ('#' or '%' or '&' or '@')));
}
