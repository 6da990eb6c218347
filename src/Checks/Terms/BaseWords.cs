using MtPrep.Text.Tokens;
using MtPrep.Text.Unicode;

namespace MtPrep.Checks.Terms;

/// <summary>
/// Tells of which of the glossary's words a source word may be a form. A wrong guess raises a false alarm, so only small changes
/// count, and fewer in a short word: <c>masks</c> is a form of <c>mask</c>, but <c>card</c> is none of <c>car</c>.
/// </summary>
internal sealed class BaseWords(IReadOnlySet<string> words)
{
    private const int LongestEnding = 3;

    /// <summary>Each word, under all that may be left of it before an ending.</summary>
    private readonly Dictionary<string, string[]>.AlternateLookup<ReadOnlySpan<char>> _byStem = words
        .SelectMany(StemsOf, (word, stem) => (Word: word, Stem: stem))
        .GroupBy(entry => entry.Stem, entry => entry.Word)
        .ToDictionary(group => group.Key, group => group.OrderByDescending(word => word == group.Key).ToArray())
        .GetAlternateLookup<ReadOnlySpan<char>>();

    /// <summary>For a folded word. The closest come first.</summary>
    public string[] Of(string form)
    {
        string[] bases = [];
        for (int stem = form.Length; stem > 0 && stem >= form.Length - LongestEnding; stem--)
        {
            if (_byStem.TryGetValue(form.AsSpan(..stem), out string[]? found))
            {
                bases = [.. bases.Union(WithForm(found, form, stem))];
            }
        }

        return bases;
    }

    private static IEnumerable<string> StemsOf(string word) => IsVowel(word[^1]) ? [word, word[..^1]] : [word];

    private static IEnumerable<string> WithForm(string[] words, string form, int stem) =>
        words.Where(word => word == form || (form.All(IsLetterOrMark) && TakesEnding(word, form[stem..], stem)));

    private static bool IsVowel(char c) => Letters.Vowels.Contains(c);

    private static bool IsLetterOrMark(char c) => char.IsLetter(c) || Characters.IsMark(Characters.At([c], 0));

    private static bool TakesEnding(string word, string ending, int stem)
    {
        // A Korean syllable counts as the letters that it is made of.
        int letters = Hangul.Split(word[0]) is null ? word.Length : NormalForms.Decompose(word).Length;
        return (KeepsLastLetter: stem == word.Length, ending) switch
        {
            (true, [_]) => letters >= 4,
            (true, [_, _]) => letters >= 5,
            (false, [char vowel]) => letters >= 5 && IsVowel(vowel),
            (false, [char vowel, ..]) => letters >= (word[^1] == 'y' ? 4 : 6) && IsVowel(vowel),
            _ => false,
        };
    }
}
