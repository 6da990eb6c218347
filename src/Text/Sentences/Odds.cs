namespace MtPrep.Text.Sentences;

/// <summary>How likely a stop is to end its sentence, before the next word is looked at. Each step is one sign's worth.</summary>
internal enum Odds
{
    /// <summary>As after <c>Dr.</c></summary>
    Never = -7,

    /// <summary>As after an initial: it takes two signs that the next word starts a sentence.</summary>
    Unlikely = -3,

    /// <summary>As after <c>p.m.</c>: it takes one.</summary>
    Doubtful = -1,

    /// <summary>As after <c>Inc.</c>: it ends the sentence unless a name or a bracket follows.</summary>
    Plausible = 1,

    /// <summary>As after an ordinary word.</summary>
    Likely = 3,
}
