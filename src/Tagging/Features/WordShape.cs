using System.Runtime.CompilerServices;
using MtPrep.Text.Tokens;

namespace MtPrep.Tagging.Features;

/// <summary>Says which kinds of character a word has: <c>Xa-</c> for <c>Peut-être</c>.</summary>
internal static class WordShape
{
    /// <summary>One for each of the <see cref="Kinds"/>, in their order.</summary>
    private const string Symbols = "XAa9-.";

    private static readonly string[] ShapeByKinds = [.. Enumerable.Range(0, 1 << Symbols.Length).Select(Spell)];

    [Flags]
    private enum Kinds
    {
        None = 0,
        InitialCapital = 1,
        LaterCapital = 2,
        SmallLetter = 4,
        Digit = 8,
        Hyphen = 16,
        Other = 32,
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static string Of(string form)
    {
        Kinds kinds = Kinds.None;
        for (int i = 0; i < form.Length; i++)
        {
            kinds |= KindAt(form, i);
        }

        return ShapeByKinds[(int)kinds];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Kinds KindAt(string form, int index) => form[index] switch
    {
        char c when char.IsUpper(c) => index == 0 ? Kinds.InitialCapital : Kinds.LaterCapital,
        char c when char.IsLetter(c) => Kinds.SmallLetter,
        char c when char.IsDigit(c) => Kinds.Digit,
        '-' => Kinds.Hyphen,
        _ => Characters.IsMark(Characters.At(form, index)) ? Kinds.None : Kinds.Other,
    };

    private static string Spell(int kinds) => string.Concat(Symbols.Where((_, bit) => (kinds & (1 << bit)) != 0));
}
