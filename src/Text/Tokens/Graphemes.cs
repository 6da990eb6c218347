using System.Globalization;
using System.Text;
using MtPrep.Text.Unicode;

namespace MtPrep.Text.Tokens;

/// <summary>Keeps whole what a reader takes for one character: the extended grapheme clusters of UAX 29.</summary>
internal static class Graphemes
{
    /// <summary>Each character before this one is a cluster by itself, or white space.</summary>
    private const char FirstCombining = '\u0300';

    public static bool IsOne(string text) => FirstBoundary(text, from: 0, atLeast: 1) == text.Length;

    public static int EndOf(ReadOnlySpan<char> text, int start) => FirstBoundary(text, start, atLeast: start + 1);

    /// <summary>Makes one token of any that share a cluster, as the parts of a flag do.</summary>
    public static void JoinSplitClusters(ReadOnlySpan<char> text, List<Token> tokens)
    {
        if (tokens.Count == 0 || !text.ContainsAnyInRange(FirstCombining, char.MaxValue))
        {
            return;
        }

        int last = 0;
        int boundary = 0;
        for (int i = 1; i < tokens.Count; i++)
        {
            (int start, int end) = tokens[i];
            bool mayShare = tokens[last].End == start && Math.Max(text[start - 1], text[start]) >= FirstCombining;
            boundary = mayShare ? FirstBoundary(text, from: Math.Max(boundary, tokens[last].Start), atLeast: start) : start;
            if (boundary > start)
            {
                tokens[last] = tokens[last] with { End = end };
            }
            else
            {
                tokens[++last] = tokens[i];
            }
        }

        tokens.RemoveRange(last + 1, tokens.Count - last - 1);
    }

    private static int FirstBoundary(ReadOnlySpan<char> text, int from, int atLeast)
    {
        while (from < atLeast || IsStacked(text, from))
        {
            from += StringInfo.GetNextTextElementLength(text[from..]);
        }

        return from;
    }

    /// <summary>Rule GB9c, which the runtime lacks: a consonant that stands under the one before it.</summary>
    private static bool IsStacked(ReadOnlySpan<char> text, int position)
    {
        Rune.DecodeLastFromUtf16(text[..position], out Rune before, out _);
        return WordClasses.Of(before) == WordClass.Stacker && Rune.IsLetter(Characters.At(text, position));
    }
}
