namespace MtPrep;

/// <summary>How the links of two directions are combined (Koehn, Och and Marcu 2003).</summary>
public enum Symmetrization
{
    /// <summary>The links that both have.</summary>
    Intersect,

    /// <summary>The links that either has.</summary>
    Union,

    /// <summary>The intersection, grown by neighbouring links of the union.</summary>
    GrowDiag,

    /// <summary>That, and then each link of the union that has a word still unlinked.</summary>
    GrowDiagFinal,

    /// <summary>The same, but both of the link's words must still be unlinked.</summary>
    GrowDiagFinalAnd,
}
