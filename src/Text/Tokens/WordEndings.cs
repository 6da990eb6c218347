namespace MtPrep.Text.Tokens;

/// <summary>The French, Italian and English word lists that decide where an apostrophe, hyphen or full stop belongs.</summary>
internal static class WordEndings
{
    private static readonly WordList Elided = new("l d j m n s t c ç qu jusqu lorsqu puisqu quoiqu un all dall dell nell sull");
    private static readonly WordList Contracted = new("s t d m re ve ll");
    private static readonly WordList Inverted = new("je tu il elle on nous vous ils elles ce moi t-il t-elle t-on");
    private static readonly WordList Abbreviated = new("mm mr mrs ms dr st prof hon etc cf vs e.g i.e u.s a.m p.m");

    /// <summary>Whether the word keeps the apostrophe after it, as <c>l'</c> does.</summary>
    public static bool IsElided(ReadOnlySpan<char> word) => Elided.Contains(word);

    /// <summary>Whether the word takes the apostrophe before it, as <c>'s</c> does.</summary>
    public static bool IsContracted(ReadOnlySpan<char> word) => Contracted.Contains(word);

    /// <summary>Whether the word keeps the full stop after it, as an initial does.</summary>
    public static bool IsAbbreviated(ReadOnlySpan<char> word) => word is [>= 'A' and <= 'Z'] || Abbreviated.Contains(word);

    /// <summary>The length of a word without its inverted pronoun: <c>dit</c> in <c>dit-il</c>.</summary>
    public static int LengthWithoutPronoun(ReadOnlySpan<char> word)
    {
        int hyphen = word.IndexOf('-');
        bool endsInPronoun = hyphen > 0
            && Inverted.Contains(word[(hyphen + 1)..])
            && !word.Equals("rendez-vous", StringComparison.OrdinalIgnoreCase);
        return endsInPronoun ? hyphen : word.Length;
    }

    private sealed class WordList
    {
        private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> _words;
        private readonly int _longest;

        public WordList(string spaceSeparated)
        {
            var words = new HashSet<string>(spaceSeparated.Split(' '), StringComparer.OrdinalIgnoreCase);
            _words = words.GetAlternateLookup<ReadOnlySpan<char>>();
            _longest = words.Max(word => word.Length);
        }

        /// <summary>A word is looked up at each of its apostrophes, so hashing a long one would take quadratic time.</summary>
        public bool Contains(ReadOnlySpan<char> word) => word.Length <= _longest && _words.Contains(word);
    }
}
