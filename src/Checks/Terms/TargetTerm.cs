using MtPrep.Text.Tokens;

namespace MtPrep.Checks.Terms;

/// <summary>A term's translation, which a target uses if it has all of the main words close together, in any order.</summary>
internal sealed class TargetTerm(string spelling, TargetWord[] mainWords, int reach)
{
    /// <summary>How many other words may stand among the term's own, as when two terms share their noun.</summary>
    private const int MostBetween = 4;

    public static TargetTerm Parse(string translation)
    {
        string[] words = Letters.WordsOf(translation);
        string[] main = [.. words.Where((_, index) => !IsMinor(words, index))];
        TargetWord[] wanted = Array.ConvertAll(main is [] ? words : main, word => new TargetWord(word));
        return new TargetTerm(string.Concat(words), wanted, words.Length + MostBetween);
    }

    public bool IsIn(Letters text)
    {
        // Spelled out in full, a long term is there wherever its words are divided.
        if (mainWords is [] || (spelling.Length >= 8 && text.All.Contains(spelling, StringComparison.Ordinal)))
        {
            return true;
        }

        List<int>[] places = Array.ConvertAll(mainWords, word => word.PlacesIn(text));
        bool AllFollow(int first) => Array.TrueForAll(places, own => own.Exists(place => place >= first && place < first + reach));
        return places.SelectMany(own => own).Any(AllFollow);
    }

    /// <summary>Articles, prepositions and particles change with the sentence. They are short, and do not end a term.</summary>
    private static bool IsMinor(string[] words, int index) =>
        words[index] switch
        {
            [char first, ..] when Characters.ScriptOf(first) == 'ぁ' => index > 0,
            [char first, ..] when !char.IsLower(first) || index == words.Length - 1 => false,
            var word => word.Length <= (index == 0 ? 2 : 3),
        };
}
