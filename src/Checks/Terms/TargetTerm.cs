using MtPrep.Text.Tokens;

namespace MtPrep.Checks.Terms;

/// <summary>A term's translation, which a target uses if it has all of the main words close together, in any order.</summary>
internal sealed class TargetTerm(string spelling, TargetWord[] mainWords, int reach)
{
    /// <summary>How many other words may stand among the term's own, as when two terms share their noun.</summary>
    private const int MostBetween = 4;

    public static TargetTerm Parse(string translation)
    {
        // Brackets at the end hold an abbreviation or an explanation, which a target may leave out.
        string term = translation is [.., ')' or '）'] && translation.IndexOfAny(['(', '（']) is > 0 and int bracket
            ? translation[..bracket]
            : translation;
        string[] words = Letters.WordsOf(term);
        string[] main = [.. words.Where((word, index) => !IsMinor(words, index) || IsInCapitals(word, term))];
        TargetWord[] wanted = Array.ConvertAll(main is [] ? words : main, word => new TargetWord(word));
        return new TargetTerm(string.Concat(words), wanted, words.Length + MostBetween);
    }

    public bool IsIn(Letters text)
    {
        if (mainWords is [] || text.HasAsWords(spelling))
        {
            return true;
        }

        int[][] places = Array.ConvertAll(mainWords, word => word.PlacesIn(text));
        bool AllFollow(int first) => Array.TrueForAll(places, own => own.Any(at => at >= first && at < first + reach));
        return places.SelectMany(own => own).Any(AllFollow);
    }

    private static bool IsInCapitals(string word, string term) =>
        char.IsLower(word[0]) && Tokenizer.Fields(term).Contains(word.ToUpperInvariant());

    /// <summary>Articles, prepositions and particles change with the sentence. They are short, and do not end a term.</summary>
    private static bool IsMinor(string[] words, int index) =>
        words[index] switch
        {
            [char first, ..] when Characters.ScriptOf(first) == 'ぁ' => index > 0,
            [char first, ..] when !char.IsLower(first) || index == words.Length - 1 => false,
            var word => word.Length <= 3,
        };
}
