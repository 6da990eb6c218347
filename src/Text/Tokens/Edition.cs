using MtPrep.Text.Unicode;

namespace MtPrep.Text.Tokens;

/// <summary>How a model reads words. A saved one keeps the edition that it was trained in.</summary>
internal enum Edition
{
    /// <summary>That of format version 1.</summary>
    First,

    /// <summary>
    /// Tokens and folding follow Unicode's rules. In the aligner, stems follow the script, wide forms count as plain ones, and a
    /// word's unlinked uses count against it.
    /// </summary>
    Second,
}

internal static class Editions
{
    public static Edition Of(int formatVersion) => formatVersion == 1 ? Edition.First : Edition.Second;

    /// <summary>The form under which spellings are the same word.</summary>
    public static string Fold(this Edition edition, string word) =>
        edition == Edition.First ? FirstEditionWords.Fold(word) : Folding.Fold(word);
}
