using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using MtPrep.Text.Unicode;

namespace MtPrep.Text.Tokens;

/// <summary>
/// Hashes a text without its case, spacing and punctuation. Marks that are part of a number stay, so that 1.5 is not 15 and -5 is
/// not 5. One for each thread.
/// </summary>
internal sealed class LooseText
{
    /// <summary>The hash of a blank text, which is no sentence and so is shared with none.</summary>
    public const ulong Blank = 0;

    /// <summary>Unicode calls these punctuation, but they stand for words.</summary>
    private const string Signs = "%‰#&@§％＃＆＠٪";

    private readonly FormCache<string> _folded = new(word => Folding.Fold(word).Replace('ς', 'σ'));
    private readonly List<char> _kept = [];

    public ulong Hash(string text)
    {
        _kept.Clear();
        for (int gap = 0; SkipWhile(text, gap, isGap: true) is int word && word < text.Length;)
        {
            AddMarksOfNumber(text.AsSpan(gap..word), text[word]);
            gap = SkipWhile(text, word, isGap: false);
            AddWord(text.AsSpan(word..gap));
        }

        if (_kept is [])
        {
            AddWithoutSpaces(text);
        }

        return _kept is [] ? Blank : XxHash3.HashToUInt64(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(_kept)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SkipWhile(string text, int at, bool isGap)
    {
        while (at < text.Length && IsGap(text[at]) == isGap)
        {
            at++;
        }

        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsGap(char c) => !char.IsAsciiLetter(c) && (c == ' ' || IsSpace(c) || IsMark(c));

    private static bool IsMark(char c) => c is '`' or '´' || (char.IsPunctuation(c) && !Signs.Contains(c));

    private static bool IsSpace(char c) => Characters.IsSpace(c) || c is '\u200B' or '\u200E' or '\u200F' or '\uFEFF';

    private void AddMarksOfNumber(ReadOnlySpan<char> gap, char next)
    {
        if (!char.IsDigit(next))
        {
            return;
        }

        if (_kept is [.., char last] && char.IsDigit(last))
        {
            _kept.Add(' ');
            AddWithoutSpaces(gap);
        }
        else if (gap is [.. var before, '-' or '.'] && (before is [.., char mark] ? mark != gap[^1] : _kept is []))
        {
            _kept.Add(gap[^1]);
        }
    }

    private void AddWord(ReadOnlySpan<char> word)
    {
        if (Ascii.IsValid(word))
        {
            _kept.AddRange(word);
            Ascii.ToLowerInPlace(CollectionsMarshal.AsSpan(_kept)[^word.Length..], out _);
        }
        else
        {
            _kept.AddRange(_folded.Get(word).AsSpan());
        }
    }

    private void AddWithoutSpaces(ReadOnlySpan<char> marks)
    {
        foreach (char mark in marks)
        {
            if (!IsSpace(mark))
            {
                _kept.Add(mark);
            }
        }
    }
}
