using MtPrep.Text.Streams;

namespace MtPrep.Text.Formats.Columnar;

/// <summary>A file in which a seek to one position can be sent on to another.</summary>
internal sealed class SplicedFile(Stream file) : ReadOnlyStream(file)
{
    public (long From, long To)? Splice { get; set; }

    public override bool CanSeek => true;

    public override long Length => Inner.Length;

    public override long Position
    {
        get => Inner.Position;
        set => Inner.Position = value;
    }

    public override int Read(Span<byte> buffer) => Inner.Read(buffer);

    public override int ReadByte() => Inner.ReadByte();

    // The library's calls then end at once, on the caller's thread.
    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        new(Read(buffer.Span));

    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        Task.FromResult(Read(buffer, offset, count));

    public override long Seek(long offset, SeekOrigin origin) =>
        Inner.Seek(origin == SeekOrigin.Begin && Splice is var (from, to) && offset == from ? to : offset, origin);
}
