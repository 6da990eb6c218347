using System.Diagnostics.CodeAnalysis;
using MtPrep.Corpora.Input;

namespace MtPrep.Corpora.Records;

/// <summary>Reads a lazy sequence of records, and owns the <paramref name="origin"/> that they come from.</summary>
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
