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

    /// <summary>
    /// That of format version 3: the same words, the sentence ends that <c>mtprep sentences</c> finds, and no cuts in names.
    /// </summary>
    Third,
}
