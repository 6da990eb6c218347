using MtPrep.Alignment.Options;

namespace MtPrep.Alignment.Positions;

/// <summary>The part of a translation model that says where each word comes from. Immutable.</summary>
internal interface IPositionModel
{
    AlignmentMethod Method { get; }

    /// <summary>All that the model has learned.</summary>
    float[] Parameters { get; }

    /// <summary>How many statistics <see cref="Infer"/> gathers for <see cref="Reestimate"/>.</summary>
    int StatisticCount { get; }

    /// <summary>
    /// Fills the lattice's posteriors and returns ln p(f|e) − Σⱼ ln u(fⱼ). Adds to <paramref name="statistics"/> unless it is
    /// empty.
    /// </summary>
    /// <remarks>A block of long pairs adds more terms to one statistic than a single can count.</remarks>
    double Infer(Lattice lattice, Span<double> statistics);

    /// <summary>Fills <see cref="Lattice.Best"/>. Call it after <see cref="Infer"/>.</summary>
    void Viterbi(Lattice lattice);

    IPositionModel Reestimate(ReadOnlySpan<float> statistics);

    /// <summary>The same model once the given words have changed ranks, from each rank's former one.</summary>
    IPositionModel Reranked(Func<int, int> formerRank) => this;
}
