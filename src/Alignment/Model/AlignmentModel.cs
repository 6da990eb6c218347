using MtPrep.Alignment.Options;
using MtPrep.Alignment.Positions;
using MtPrep.Alignment.Tables;
using MtPrep.Alignment.Words;

namespace MtPrep.Alignment.Model;

/// <summary>A translation model in one direction: what each word translates to, and where it goes.</summary>
internal sealed record DirectionalModel(TranslationTable Table, IPositionModel Positions);

/// <summary>
/// A trained aligner: p(target | source), p(source | target), or both. Directions trained to agree share one table. Immutable.
/// </summary>
internal sealed record AlignmentModel(DirectionalModel? Forward, DirectionalModel? Reverse)
{
    public WordInventory Source => Table.Source.Words;

    public WordInventory Target => Table.Target.Words;

    /// <summary>The table of p(source | target) if there is one, or else the other.</summary>
    public TranslationTable Table => (Reverse ?? Forward)!.Table;

    public bool IsJoint => ReferenceEquals(Forward?.Table, Reverse?.Table);

    public Directions Directions =>
        (Forward, Reverse) switch
        {
            _ when IsJoint => Directions.Joint,
            (null, _) => Directions.Reverse,
            (_, null) => Directions.Forward,
            _ => Directions.Independent,
        };

    /// <summary>The directions that were trained, the forward one first.</summary>
    public IEnumerable<DirectionalModel> DirectionalModels => new[] { Forward, Reverse }.OfType<DirectionalModel>();

    public IEnumerable<TranslationTable> Tables => DirectionalModels.Select(direction => direction.Table).Distinct();

    public int TableCount => Tables.Count();

    /// <summary>Whether a pair of these lengths can be aligned.</summary>
    public static bool Fits(int sourceWords, int targetWords) =>
        sourceWords is > 0 and <= Lattice.MaxWords && targetWords is > 0 and <= Lattice.MaxWords;
}
