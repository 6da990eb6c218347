using MtPrep.Alignment.Options;
using MtPrep.Alignment.Positions;
using MtPrep.Alignment.Rescoring;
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
    /// <summary>What it has learned from gold links, if anything.</summary>
    public LinkModel? LinkModel { get; init; }

    public WordInventory Source => Table.Source.Words;

    public WordInventory Target => Table.Target.Words;

    /// <summary>The table of p(source | target) if there is one, or else the other.</summary>
    public TranslationTable Table => (Reverse ?? Forward)!.Table;

    public AlignmentMethod Method => (Reverse ?? Forward)!.Positions.Method;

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

    /// <summary>Gives each direction that has a position model its table. Two directions share a single one.</summary>
    public static AlignmentModel Of(TranslationTable[] tables, IPositionModel? forward, IPositionModel? reverse) =>
        new(forward is null ? null : new(tables[0], forward), reverse is null ? null : new(tables[^1], reverse));

    /// <summary>With a new link model, or with none if that does not help.</summary>
    public AlignmentModel With(LinkModel learned) => this with { LinkModel = learned.Validation.Helps ? learned : null };

    /// <summary>The decoding of its link model, or without one that which was <paramref name="asked"/> for.</summary>
    public DecodingOptions DecodingFor(DecodingOptions asked) => LinkModel?.Decoding ?? asked.WithoutLinkModel;

    /// <summary>Whether a pair of these lengths can be aligned.</summary>
    public static bool Fits(int sourceWords, int targetWords) =>
        sourceWords is > 0 and <= Lattice.MaxWords && targetWords is > 0 and <= Lattice.MaxWords;
}
