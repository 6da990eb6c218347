using System.Runtime.InteropServices;
using MtPrep.Text.Tokens;

namespace MtPrep.Text.Sentences;

/// <summary>How often a text writes a word in each way, whatever the case of its first letter.</summary>
internal record struct WordUses
{
    /// <summary>With no full stop after it.</summary>
    public int Bare;

    /// <summary>With a full stop, and then a comma or a small letter.</summary>
    public int Abbreviated;

    public int Lower;

    /// <summary>With a capital, straight after another word.</summary>
    public int AsName;

    /// <summary>With a capital, where a sentence surely starts.</summary>
    public int AsFirst;
}

/// <summary>What a text shows of its own spelling, after Kiss and Strunk 2006. Threads may share it while none adds.</summary>
internal sealed class WordCounts
{
    /// <summary>A longer word is taken for an abbreviation only if it is listed.</summary>
    public const int LongestAbbreviation = 5;

    /// <summary>At either limit it starts afresh, which bounds its memory and lets it follow a text that changes.</summary>
    private const int MostKinds = 200_000;
    private const int MostWords = 2_000_000;

    private readonly Dictionary<ulong, WordUses> _uses = [];
    private int _words;
    private int _capitalized;
    private int _names;
    private int _ordinals;

    /// <summary>In text that was put in lower case, a small letter tells nothing. A few capitals may be left in it.</summary>
    public bool HasCapitals => _capitalized * 200L > _words;

    /// <summary>
    /// Whether <c>3.</c> may mean "third": such numbers have come before a small letter, or a fifth of the words have a capital
    /// after a word that has none, as German's nouns do.
    /// </summary>
    public bool HasOrdinals => _ordinals * 20_000L > _words || _names * 5L > _words;

    /// <summary>Too few for the lack of something to tell.</summary>
    public bool AreFew => _words < 500;

    public bool AreAmple => _words >= 250_000;

    public WordUses this[Word word] => _uses.GetValueOrDefault(KeyOf(word));

    public static WordCounts Of(IEnumerable<string> paragraphs)
    {
        var counts = new WordCounts();
        foreach (string paragraph in paragraphs)
        {
            counts.Add(paragraph);
        }

        return counts;
    }

    public void Add(string paragraph)
    {
        var previous = new Word(paragraph, 0, 0);
        for (Word word = Word.From(paragraph, 0); word.Length > 0; word = Word.From(paragraph, word.End))
        {
            Count(word, previous);
            previous = word;
        }
    }

    /// <summary>FNV-1a, so that no string is built.</summary>
    private static ulong KeyOf(Word word)
    {
        ulong key = 0xCBF29CE484222325;
        ReadOnlySpan<char> letters = word.Span;
        for (int i = 0; i < letters.Length; i++)
        {
            key = (key ^ (i == 0 ? char.ToLowerInvariant(letters[i]) : letters[i])) * 0x100000001B3;
        }

        return key;
    }

    private static bool GoesOnAfterStop(Word word) =>
        word.Rest[1] == ',' || (word.Rest[1] == ' ' && Word.StartingAt(word.Text, word.End + 2).Shape == Shape.Lower);

    private void Count(Word word, Word previous)
    {
        if (_uses.Count == MostKinds || _words == MostWords)
        {
            _uses.Clear();
            _words = _capitalized = _names = _ordinals = 0;
        }

        _words++;
        ref WordUses uses = ref CollectionsMarshal.GetValueRefOrAddDefault(_uses, KeyOf(word), out _);
        Shape shape = word.Shape;
        if (word.Rest is not ['.', _, ..])
        {
            uses.Bare++;
        }
        else if (GoesOnAfterStop(word))
        {
            uses.Abbreviated++;
            _ordinals += shape == Shape.Number && word is { Length: <= 2, IsJoined: false, Previous.Length: > 0 } ? 1 : 0;
        }

        if (shape == Shape.Lower)
        {
            uses.Lower++;
        }
        else if (shape is Shape.Capitalized or Shape.FixedCase)
        {
            CountCapital(ref uses, previous, between: word.Text.AsSpan(previous.End..word.Start));
        }
    }

    private void CountCapital(ref WordUses uses, Word previous, ReadOnlySpan<char> between)
    {
        _capitalized++;
        if (previous.Length == 0 || (previous.Length > LongestAbbreviation && between.ContainsAny(".?!")))
        {
            uses.AsFirst++;
        }
        else if (between is ", " || (between is [var only] && (Characters.IsSpace(only) || Characters.IsApostrophe(only))))
        {
            uses.AsName++;
            _names += previous.Shape == Shape.Lower ? 1 : 0;
        }
    }
}
