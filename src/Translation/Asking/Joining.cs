using System.Text;
using MtPrep.Text.Tokens;

namespace MtPrep.Translation.Asking;

/// <summary>
/// Puts translations side by side as their script would have it: with a space, or in Chinese and Japanese with none.
/// </summary>
internal static class Joining
{
    public static bool WantsSpaceAfter(string text)
    {
        Rune.DecodeLastFromUtf16(text, out Rune last, out _);
        return !(Rune.IsPunctuation(last) && Characters.IsUnspacedOrFullWidth(last)) && !Characters.IsHan(text[^1]);
    }

    public static string Join(IEnumerable<string> parts) =>
        string.Concat(parts.Select(part => WantsSpaceAfter(part) ? part + " " : part)).TrimEnd(' ');
}
