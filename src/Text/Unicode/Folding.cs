using System.Text;

namespace MtPrep.Text.Unicode;

/// <summary>
/// Unicode's canonical caseless matching, NFC(fold(NFD(word))), without the characters that it calls ignorable, such as a soft
/// hyphen. Beyond that, Turkish İ is i, a word ends in ς as Greek is written, and there is one apostrophe.
/// </summary>
internal static class Folding
{
    private const int DotAbove = 0x307;

    /// <summary>The form under which spellings are the same word.</summary>
    public static string Fold(string word) => Ascii.IsValid(word) ? word.ToLowerInvariant() : FoldAnyScript(word);

    private static string FoldAnyScript(string word)
    {
        List<int> folded = new(word.Length);
        foreach (int code in NormalForms.Decompose(CodePoints.Of(word)))
        {
            if (Table.Folded.TryGetValue(code, out int[]? replacement))
            {
                folded.AddRange(replacement);
            }
            else if (code != DotAbove || folded is not [.., 'i'])
            {
                folded.Add(code == '’' ? '\'' : code);
            }
        }

        // A word of invisible characters alone must not become empty.
        return folded is [] ? word : WithFinalSigma(CodePoints.ToText(NormalForms.Compose(folded)));
    }

    private static string WithFinalSigma(string word) =>
        word is [.., char before, 'σ'] && char.IsLetter(before) ? word[..^1] + 'ς' : word;

    private static class Table
    {
        public static readonly Dictionary<int, int[]> Folded = UnicodeTable.ByCodePoint("folding", UnicodeTable.Codes);
    }
}
