using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using MtPrep.Text.Tokens;

namespace MtPrep.Checks.Exact.Wording;

/// <summary>A run of letters and digits, or one letter of a script that has no spaces. Its hash ignores case.</summary>
internal readonly record struct Word(int Start, int End, ulong Hash);

/// <summary>A text's words, in a buffer that serves one text after another. It makes no strings, as every pair is read.</summary>
internal sealed class Words
{
    private const ulong FnvPrime = 0x100000001B3;

    private readonly List<Word> _words = [];

    public string Text { get; private set; } = "";

    public bool HasDigit { get; private set; }

    public ReadOnlySpan<Word> All => CollectionsMarshal.AsSpan(_words);

    public bool IsUnspaced(Word word) => Characters.IsUnspaced(Characters.At(Text, word.Start));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(string text)
    {
        (Text, HasDigit) = (text, false);
        _words.Clear();
        for (int at = 0; at < text.Length; at++)
        {
            (int start, ulong hash) = (at, 0);
            while (at < text.Length)
            {
                char letter = text[at];
                if (char.IsAsciiLetter(letter))
                {
                    hash = (hash ^ (letter | 0x20u)) * FnvPrime;
                    at++;
                }
                else if (letter < '0' || !TakeOther(text, start, ref at, ref hash))
                {
                    break;
                }
            }

            if (at > start)
            {
                _words.Add(new Word(start, at, hash));
                at -= at < text.Length && text[at] == ' ' ? 0 : 1;
            }
        }
    }

    /// <summary>Takes any other character that belongs to the word, and says whether the word may go on.</summary>
    private bool TakeOther(string text, int start, ref int at, ref ulong hash)
    {
        Rune rune = Characters.At(text, at);
        bool isDigit = Rune.IsDigit(rune);
        bool isUnspaced = rune.Value >= '\u0E00' && Characters.IsUnspaced(rune);
        if (isUnspaced ? at > start : !(isDigit || Rune.IsLetter(rune) || (at > start && Characters.IsMark(rune))))
        {
            return false;
        }

        HasDigit |= isDigit;
        hash = (hash ^ (uint)Rune.ToLowerInvariant(rune).Value) * FnvPrime;
        at += rune.Utf16SequenceLength;
        return !isUnspaced;
    }
}
