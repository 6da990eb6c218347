using MtPrep.Corpora.Streams;

namespace MtPrep.Corpora.Formats.Columnar;

/// <summary>A file in which a seek to one position can be sent on to another.</summary>
internal sealed class SplicedFile(Stream file) : ReadOnlyStream(file)
{
    public (long From, long To)? Splice { get; set; }

    /// <summary>While there is one, it is read in place of the file.</summary>
    public Stream? StandIn { get; set; }

    public override bool CanSeek => true;

    public override long Length => Current.Length;

    public override long Position
    {
        get => Current.Position;
        set => Current.Position = value;
    }

    private Stream Current => StandIn ?? Inner;

    public override int Read(Span<byte> buffer) => Current.Read(buffer);

    // The library takes the end of the file for more of a number, without end.
    public override int ReadByte() => Current.ReadByte() is >= 0 and int next ? next : throw new EndOfStreamException();

    // The library's calls then end at once, on the caller's thread.
    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        new(Read(buffer.Span));

    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        Task.FromResult(Read(buffer, offset, count));

    public override long Seek(long offset, SeekOrigin origin) =>
        Current.Seek(origin == SeekOrigin.Begin && Splice is var (from, to) && offset == from ? to : offset, origin);
}
