using MtPrep.Text.Tokens;

namespace MtPrep.Checks.Terms;

/// <summary>
/// A word of a term's translation, which a target may inflect or put into a compound. A wrong guess here only hides a finding, so
/// it allows much, and the more the longer the word is.
/// </summary>
/// <param name="word">One of <see cref="Letters.WordsOf"/>.</param>
internal sealed class TargetWord(string word)
{
    /// <summary>A shorter stem is in too many words by chance to be looked for inside one.</summary>
    private const int ShortestInCompound = 4;

    private const int LongestEnding = 4;

    private readonly bool _isUnspaced = Characters.IsUnspaced(Characters.At(word, 0));
    private readonly string _stem = word[..^ChangingLetters(word)];

    /// <summary>The numbers of the words in which it stands.</summary>
    public int[] PlacesIn(Letters text) =>
        [.. text.Find(_stem).Where(start => _isUnspaced || StandsAt(start, text)).Select(start => text.WordAt(start).Number)];

    private static int ChangingLetters(string word) =>
        word switch
        {
            [.., _, 'ー'] => 1,
            _ when !char.IsLetter(word[0]) || Characters.IsUnspaced(Characters.At(word, 0)) => 0,
            { Length: <= 3 } => 0,
            { Length: 4 } => 1,
            { Length: 5 } => word[3..].All(Letters.Vowels.Contains) ? 2 : 1,
            { Length: <= 7 } => 2,
            _ => 3,
        };

    private bool StandsAt(int start, Letters text)
    {
        (Token first, Token last) = (text.WordAt(start).Range, text.WordAt(start + _stem.Length - 1).Range);
        (int before, int ending) = (start - first.Start, last.End - start - word.Length);
        bool isWhole = text.All.AsSpan(start).StartsWith(word);

        // Arabic and Hebrew join their articles and prepositions to a word of any length.
        int longestPrefix = char.IsLower(word[0]) ? 0 : 3;
        return word switch
        {
            _ when word.Length == 1 || !char.IsLetter(word[0]) => before == 0 && ending == 0,
            _ when first != last => before == 0 && isWhole && ending <= 1,
            { Length: < ShortestInCompound } => before <= longestPrefix && ending <= word.Length,
            _ when isWhole => true,
            _ => ending <= LongestEnding && (before <= longestPrefix || _stem.Length > ShortestInCompound),
        };
    }
}
