using System.Diagnostics.CodeAnalysis;
using MtPrep.Text.Input;

namespace MtPrep.Text.Formats;

/// <summary>Reads a sequence of records that may be drawn, lazily, from an <paramref name="origin"/> which it then owns.</summary>
internal sealed class SequenceReader<T>(IEnumerable<T> records, IInput? origin = null) : IRecordReader<T>
{
    private readonly IEnumerator<T> _records = records.GetEnumerator();

    public bool MayBlock => origin?.MayBlock ?? false;

    public bool TryRead([MaybeNullWhen(false)] out T record)
    {
        bool found = _records.MoveNext();
        record = found ? _records.Current : default;
        return found;
    }

    public void Dispose()
    {
        _records.Dispose();
        origin?.Dispose();
    }
}
