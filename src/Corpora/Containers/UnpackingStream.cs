using MtPrep.Corpora.Streams;

namespace MtPrep.Corpora.Containers;

/// <summary>Reads from a library's decoder, within a limit.</summary>
internal class UnpackingStream(Stream decoder, string name) : ReadOnlyStream(decoder)
{
    private long _length;

    public ExpansionLimit? Limit { get; set; }

    public override int Read(Span<byte> buffer)
    {
        try
        {
            int count = buffer.IsEmpty ? 0 : Unpack(buffer);
            _length += count;
            Limit?.Check(name, _length);
            return count;
        }
        catch (Exception error) when (Damage.IsSignOf(error))
        {
            throw Damage.Error(name, "compressed data", error);
        }
    }

    protected virtual int Unpack(Span<byte> buffer) => Inner.Read(buffer);
}
