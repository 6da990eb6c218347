using MtPrep.Corpora.Streams;

namespace MtPrep.Corpora.Containers;

/// <summary>Reads from a library's decoder, within a limit.</summary>
internal class UnpackingStream(Stream decoder, string name) : ReadOnlyStream(decoder)
{
    private long _length;

    /// <summary>A decoder that has failed is in no state to be asked again.</summary>
    private InputException? _failure;

    public ExpansionLimit? Limit { get; set; }

    public override int Read(Span<byte> buffer)
    {
        if (_failure is not null)
        {
            throw _failure;
        }

        try
        {
            int count = buffer.IsEmpty ? 0 : Unpack(buffer);
            _length += count;
            Limit?.Check(name, _length);
            return count;
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            throw _failure = error as InputException ?? Damage.InCompression.Error(name, error);
        }
    }

    protected virtual int Unpack(Span<byte> buffer) => Inner.Read(buffer);
}
