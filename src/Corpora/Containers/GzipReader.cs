using System.IO.Compression;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Streams;

namespace MtPrep.Corpora.Containers;

/// <summary>
/// Unpacks gzip. .NET ends in silence both on a file that is cut short and on one that goes on after its gzip data, so the file
/// gets a mark at its end. Whole data stops at the mark, data that is cut short reads past it, and other data never reaches it.
/// </summary>
internal sealed class GzipReader : UnpackingStream
{
    private readonly MarkedFile _packed;
    private readonly IMonitor _monitor;

    public GzipReader(PeekableStream packed, IMonitor monitor)
        : this(new MarkedFile(packed), monitor) { }

    private GzipReader(MarkedFile packed, IMonitor monitor)
        : base(new GZipStream(packed, CompressionMode.Decompress), packed.Name)
    {
        _packed = packed;
        _monitor = monitor;
    }

    protected override int Unpack(Span<byte> buffer)
    {
        int count = base.Unpack(buffer);
        if (count == 0 && _packed.SkipsMoreThanPadding())
        {
            _monitor.Warn(
                $"{_packed.Name}: goes on after its gzip data, and that rest is not read. "
                    + "If lines were added to the file, compress them too."
            );
        }

        return count;
    }

    private sealed class MarkedFile(PeekableStream file) : ReadOnlyStream(file)
    {
        /// <summary>No gzip member starts with it.</summary>
        private const byte Mark = 0xFF;

        private bool _hasEnded;
        private int _lastByte;

        public string Name => file.Name;

        public override int Read(Span<byte> buffer)
        {
            int count = _hasEnded ? throw new EndOfStreamException() : Inner.Read(buffer);
            if (count == 0)
            {
                _hasEnded = true;
                buffer[count++] = Mark;
            }

            _lastByte = buffer[count - 1];
            return count;
        }

        /// <summary>Gives up what is unread. Tapes and tar fill their last block with zeros.</summary>
        public bool SkipsMoreThanPadding()
        {
            while (!_hasEnded && _lastByte == 0)
            {
                _lastByte = Inner.ReadByte();
            }

            bool isMore = !_hasEnded && _lastByte > 0;
            _hasEnded = true;
            return isMore;
        }
    }
}
