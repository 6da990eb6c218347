using System.Runtime.CompilerServices;
using MtPrep.Corpora.Streams;

namespace MtPrep.Corpora.Formats.Columnar;

/// <summary>A Parquet file with another footer after its own. Only the last one counts.</summary>
internal sealed class FileWithFooter(Stream file, byte[] footer) : ReadOnlyStream(file)
{
    private readonly long _footerStart = file.Length;

    public override bool CanSeek => true;

    public override long Length => _footerStart + footer.Length;

    public override long Position
    {
        get => Inner.Position;
        set => Inner.Position = value;
    }

    public override long Seek(long offset, SeekOrigin origin) =>
        Inner.Seek(origin == SeekOrigin.End ? offset + footer.Length : offset, origin);

    public override int Read(Span<byte> buffer)
    {
        if (Position < _footerStart)
        {
            return Inner.Read(buffer);
        }

        int count = new MemoryStream(footer) { Position = Position - _footerStart }.Read(buffer);
        Position += count;
        return count;
    }

    /// <summary>The library reads page headers so. On a damaged one, it would overflow the stack or never end.</summary>
    public override int ReadByte()
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return Inner.ReadByte() is >= 0 and int next ? next : throw new EndOfStreamException();
    }

    // The library's calls then end at once, on the caller's thread.
    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        new(Read(buffer.Span));

    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        Task.FromResult(Read(buffer, offset, count));
}
