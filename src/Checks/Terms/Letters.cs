using System.Text;
using MtPrep.Text.Tokens;
using MtPrep.Text.Unicode;

namespace MtPrep.Checks.Terms;

/// <summary>
/// A text's letters and digits in one run, with no case or accents, and where its words start. A search in it finds a term
/// whether its words are joined, hyphenated or apart.
/// </summary>
internal sealed class Letters
{
    /// <summary>Those of the Latin, Cyrillic and Greek alphabets, in which many endings replace a word's last vowels.</summary>
    public const string Vowels = "aeiouyаеёиоуыэюяіїьйαεηιουω";

    [ThreadStatic]
    private static FormCache<string[]>? s_wordsByField;

    /// <summary>Where each word starts, and then the length.</summary>
    private readonly List<int> _starts = [];

    public Letters(string text)
    {
        s_wordsByField ??= new FormCache<string[]>(WordsOf);
        var all = new StringBuilder(text.Length);
        foreach (Range field in text.AsSpan().Split(' '))
        {
            foreach (string word in s_wordsByField.Get(text.AsSpan(field)))
            {
                _starts.Add(all.Length);
                all.Append(word);
            }
        }

        _starts.Add(all.Length);
        All = all.ToString();
    }

    public string All { get; }

    /// <summary>A word ends at punctuation, between letters and digits, and in unspaced text where the script changes.</summary>
    public static string[] WordsOf(string text)
    {
        List<string> words = [];
        var word = new StringBuilder();
        uint? previous = null;
        foreach (Rune rune in NormalForms.Decompose(Folding.Fold(text)).EnumerateRunes().Where(rune => !IsAccent(rune)))
        {
            uint? kind = Characters.IsMark(rune) || rune.Value == 'ー' ? previous : KindOf(rune);
            if (kind != previous)
            {
                words.Add(word.ToString());
                word.Clear();
            }

            word.Append(kind is null ? "" : rune.ToString());
            previous = kind;
        }

        return [.. words.Append(word.ToString()).Where(found => found != "")];
    }

    /// <summary>Every index at which these letters stand.</summary>
    public IEnumerable<int> Find(string letters)
    {
        for (int start = -1; (start = All.IndexOf(letters, start + 1, StringComparison.Ordinal)) >= 0;)
        {
            yield return start;
        }
    }

    /// <summary>Whether some whole words have just these letters, as <c>WiFi</c> and <c>Wi-Fi</c> both have.</summary>
    public bool HasAsWords(string letters) =>
        Find(letters).Any(start => _starts.BinarySearch(start) >= 0 && _starts.BinarySearch(start + letters.Length) >= 0);

    /// <summary>The number of the word that holds a letter, and where that word is.</summary>
    public (int Number, Token Range) WordAt(int index)
    {
        int found = _starts.BinarySearch(index);
        int number = found >= 0 ? found : ~found - 1;
        return (number, new Token(_starts[number], _starts[number + 1]));
    }

    /// <summary>Inflection moves European accents, and Hebrew and Arabic mostly leave their vowel signs out.</summary>
    private static bool IsAccent(Rune rune) => rune.Value is >= 0x300 and <= 0x6FF && Characters.IsMark(rune);

    /// <summary>The same for the characters of one word, and null between words.</summary>
    private static uint? KindOf(Rune rune) =>
        rune switch
        {
            _ when Characters.IsUnspaced(rune) => Characters.ScriptOf(rune.IsBmp ? (char)rune.Value : '一'),
            _ when Rune.IsLetter(rune) => 'a',
            _ => Rune.IsNumber(rune) ? '0' : null,
        };
}
