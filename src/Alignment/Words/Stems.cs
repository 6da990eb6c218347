using MtPrep.Text.Tokens;

namespace MtPrep.Alignment.Words;

/// <summary>
/// Numbers the prefixes of one length, from 0. Each is packed into a number, so the collector has no strings to visit.
/// </summary>
internal sealed class Stems(int letters, Edition edition)
{
    /// <summary>A Han character says about as much as this many letters, so its stems are of two characters and of one.</summary>
    private const int LettersInHanCharacter = 3;

    private const int BitsInCharacter = 16;

    private readonly Dictionary<UInt128, int> _ids = [];

    public int Count => _ids.Count;

    /// <summary>The id of a word's stem, which is added if it is new.</summary>
    public int Add(string word)
    {
        UInt128 stem = StemOf(word);
        return _ids.TryAdd(stem, Count) ? Count - 1 : _ids[stem];
    }

    /// <summary>The id of a word's stem, or the id after the last.</summary>
    public int Find(string word) => _ids.GetValueOrDefault(StemOf(word), Count);

    /// <summary>The leading 1 keeps stems of different lengths apart.</summary>
    private UInt128 StemOf(string word)
    {
        UInt128 stem = 1;
        for (int at = 0, left = letters; at < word.Length && left > 0; at++)
        {
            stem = (stem << BitsInCharacter) | word[at];
            left -= edition > Edition.First && Characters.IsHan(word[at]) ? LettersInHanCharacter : 1;
        }

        return stem;
    }
}
