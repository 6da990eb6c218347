using System.Diagnostics.CodeAnalysis;

namespace MtPrep.Corpora.Records;

/// <summary>Reads several inputs as one, opening each only when its turn comes.</summary>
internal sealed class ChainedReader<T>(IEnumerable<IRecordReader<T>> readers) : IRecordReader<T>
{
    private readonly IEnumerator<IRecordReader<T>> _readers = readers.GetEnumerator();
    private IRecordReader<T>? _current;

    public bool MayBlock => _current?.MayBlock ?? false;

    public bool TryRead([MaybeNullWhen(false)] out T record)
    {
        record = default;
        while (_current is null || !_current.TryRead(out record))
        {
            _current?.Dispose();
            _current = null;
            if (!_readers.MoveNext())
            {
                return false;
            }

            _current = _readers.Current;
        }

        return true;
    }

    public void Dispose()
    {
        _current?.Dispose();
        _readers.Dispose();
    }
}
