using System.IO.Compression;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Streams;

namespace MtPrep.Corpora.Containers;

/// <summary>
/// Unpacks gzip, and warns of bytes after its end. .NET passes over those in silence, so the file's last byte is handed to it
/// alone: if it never asks for that byte, the compressed data ended earlier.
/// </summary>
internal sealed class GzipReader : UnpackingStream
{
    private readonly LastByteApart _packed;
    private readonly IMonitor _monitor;
    private bool _hasEnded;

    public GzipReader(PeekableStream packed, IMonitor monitor)
        : this(new LastByteApart(packed), monitor) { }

    private GzipReader(LastByteApart packed, IMonitor monitor)
        : base(new GZipStream(packed, CompressionMode.Decompress), packed.Name)
    {
        _packed = packed;
        _monitor = monitor;
    }

    protected override int Unpack(Span<byte> buffer)
    {
        int count = _hasEnded ? 0 : base.Unpack(buffer);
        if (count == 0 && !_hasEnded && _packed.HasMoreThanPadding())
        {
            _monitor.Warn(
                $"{_packed.Name}: goes on after its gzip data, and that rest is not read. "
                    + "If lines were added to the file, compress them too."
            );
        }

        _hasEnded = count == 0;
        return count;
    }

    private sealed class LastByteApart(PeekableStream packed) : ReadOnlyStream(packed)
    {
        private const int None = -1;

        private int _held = packed.ReadByte();

        public string Name => packed.Name;

        /// <summary>Tapes and tar fill their last block with zeros.</summary>
        public bool HasMoreThanPadding()
        {
            byte[] rest = new byte[4096];
            for (int count = Read(rest); count > 0; count = Read(rest))
            {
                if (rest.AsSpan(0, count).ContainsAnyExcept((byte)0))
                {
                    return true;
                }
            }

            return false;
        }

        public override int Read(Span<byte> buffer)
        {
            if (_held == None || buffer.IsEmpty)
            {
                return 0;
            }

            int count = Inner.Read(buffer);
            int next = count == 0 ? None : buffer[count - 1];
            buffer[..Math.Max(count - 1, 0)].CopyTo(buffer[1..]);
            buffer[0] = (byte)_held;
            _held = next;
            return Math.Max(count, 1);
        }
    }
}
