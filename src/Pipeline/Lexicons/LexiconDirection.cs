namespace MtPrep;

/// <summary>Which side a lexical table takes as given.</summary>
public enum LexiconDirection
{
    /// <summary>p(target | source): Moses's <c>lex.f2e</c>, and the table that Marian's shortlist reads.</summary>
    Forward,

    /// <summary>p(source | target): Moses's <c>lex.e2f</c>.</summary>
    Reverse,
}
