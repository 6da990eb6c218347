namespace MtPrep.Core.Buffers;

/// <summary>Rows of different lengths, stored end to end. Row r is <c>Values[Starts[r]..Starts[r + 1]]</c>.</summary>
internal sealed record Rows<T>(T[] Values, int[] Starts)
{
    public int Count => Starts.Length - 1;

    public ReadOnlySpan<T> this[int row] => Values.AsSpan(Starts[row]..Starts[row + 1]);
}

internal sealed class RowsBuilder<T>
{
    private readonly List<T> _values = [];
    private readonly List<int> _starts = [0];

    public void Add(T value) => _values.Add(value);

    public void EndRow() => _starts.Add(_values.Count);

    public void AddRow(ReadOnlySpan<T> row)
    {
        _values.AddRange(row);
        EndRow();
    }

    public Rows<T> Build() => new([.. _values], [.. _starts]);
}
