namespace MtPrep.Checks.Filtering;

/// <summary>What is wrong with a pair: the outcomes of the filter's classifier. A saved filter depends on their order.</summary>
internal enum Flaw
{
    None,

    /// <summary>The sides have nothing to do with each other.</summary>
    Misaligned,

    /// <summary>They agree only in part.</summary>
    DifferentWords,

    /// <summary>One side says much more than the other.</summary>
    Incomplete,

    DifferentNumbers,

    Untranslated,

    WrongLanguage,

    /// <summary>A side was decoded with the wrong encoding.</summary>
    Garbled,
}
