using MtPrep.MaxEnt.Numerics;

namespace MtPrep.MaxEnt.Events;

/// <summary>
/// Which predicates hold in which rows. It is given by row or by predicate, and the other form is made only if it is asked for.
/// Each takes four bytes for every predicate of every row, which is most of what learning takes.
/// </summary>
internal sealed class PredicateMatrix
{
    private readonly SparseRows _given;
    private readonly Lazy<SparseRows> _transposed;

    private PredicateMatrix(SparseRows given, int columns, bool isIndex)
    {
        _given = given;
        _transposed = new Lazy<SparseRows>(() => given.Transpose(columns));
        IsIndex = isIndex;
        RowCount = isIndex ? columns : given.Count;
    }

    /// <summary>Whether it was given by predicate.</summary>
    public bool IsIndex { get; }

    public int RowCount { get; }

    public int EntryCount => _given.Starts[^1];

    /// <summary>Whether every predicate is 0 or 1.</summary>
    public bool IsBinary => _given.Values is null;

    public SparseRows ByRow => IsIndex ? _transposed.Value : _given;

    public SparseRows ByPredicate => IsIndex ? _given : _transposed.Value;

    public static PredicateMatrix OfRows(SparseRows rows, int predicateCount) => new(rows, predicateCount, isIndex: false);

    public static PredicateMatrix OfIndex(SparseRows index, int rowCount) => new(index, rowCount, isIndex: true);

    /// <summary>The same rows over other predicates, given the keys of the <paramref name="present"/> ones.</summary>
    public PredicateMatrix Over(ulong[] wanted, ulong[] present) =>
        IsIndex
            ? OfIndex(_given.Pick(Array.ConvertAll(wanted, new KeyIndex(present).Find)), RowCount)
            : OfRows(_given.Renumber(Array.ConvertAll(present, new KeyIndex(wanted).Find)), wanted.Length);
}
