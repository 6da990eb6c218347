namespace MtPrep.Alignment.Options;

internal enum Directions
{
    /// <summary>Both, trained to agree over one table (Liang, Taskar and Klein 2006).</summary>
    Joint,

    /// <summary>Both, each with a table of its own.</summary>
    Independent,

    /// <summary>Only p(target | source).</summary>
    Forward,

    /// <summary>Only p(source | target), as Candide has it.</summary>
    Reverse,
}
