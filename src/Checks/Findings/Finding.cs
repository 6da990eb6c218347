using MtPrep.Text.Tokens;

namespace MtPrep.Checks.Findings;

/// <summary>What a check can find. Users see these names, in lower case and with hyphens.</summary>
internal enum FindingKind
{
    Number,
    Currency,
    Address,
    Placeholder,
    Tag,
    Untranslated,
    Repetition,
    Unrelated,
    Omission,
    Addition,
    Term,
    Inconsistent,
    Empty,
    TooLong,
}

internal enum Side
{
    Source,
    Target,
}

/// <summary>Something that is wrong with a pair, and where.</summary>
/// <param name="Kind">The check that found it.</param>
/// <param name="Side">The text that the range is in.</param>
/// <param name="Range">In UTF-16 units. It is empty for a code that the file holds and the pair's text does not.</param>
/// <param name="Message">One sentence for a reviewer.</param>
internal sealed record Finding(FindingKind Kind, Side Side, Token Range, string Message);
