using MtPrep.Text.Tokens;

namespace MtPrep.Alignment.Terms;

internal static class Letters
{
    /// <summary>A text's length, in which a Han character counts for three letters.</summary>
    public static int In(string text) => text.Sum(c => Characters.IsHan(c) ? 3 : c == ' ' ? 0 : 1);
}
