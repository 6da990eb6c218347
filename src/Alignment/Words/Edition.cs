namespace MtPrep.Alignment.Words;

/// <summary>How an aligner reads its words and counts. A saved one keeps the edition that it was trained in.</summary>
internal enum Edition
{
    /// <summary>That of format version 1.</summary>
    First,

    /// <summary>Stems follow the script, wide forms count as plain ones, and a word's unlinked uses count against it.</summary>
    Second,
}
