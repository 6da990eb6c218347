using MtPrep.Corpora.Streams;

using XZStream = SharpCompress.Compressors.Xz.XZStream;

namespace MtPrep.Corpora.Containers;

/// <summary>Unpacks xz. Files that were joined end to end are one, and the library would stop after the first.</summary>
internal sealed class XzReader(PeekableStream packed) : UnpackingStream(packed, packed.Name)
{
    private readonly Part _part = new(new BufferedStream(packed, 64 * 1024));
    private XZStream? _decoder;

    protected override int Unpack(Span<byte> buffer)
    {
        int count = _decoder?.Read(buffer) ?? 0;
        while (count == 0 && _part.StartNext())
        {
            _decoder = new XZStream(_part);
            count = _decoder.Read(buffer);
        }

        return count;
    }

    /// <summary>The library finds its padding by the position within the part.</summary>
    private sealed class Part(Stream packed) : ReadOnlyStream(packed)
    {
        private long _position;
        private int _firstByte;

        public override long Position => _position;

        /// <summary>Zeros may stand between the parts.</summary>
        public bool StartNext()
        {
            _position = 0;
            do
            {
                _firstByte = Inner.ReadByte();
            }
            while (_firstByte == 0);
            return _firstByte > 0;
        }

        public override int ReadByte() => _position++ == 0 ? _firstByte : Inner.ReadByte();

        public override int Read(Span<byte> buffer)
        {
            if (_position == 0 && !buffer.IsEmpty)
            {
                buffer[0] = (byte)ReadByte();
                return 1 + Read(buffer[1..]);
            }

            int count = Inner.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
            _position += count;
            return count;
        }
    }
}
