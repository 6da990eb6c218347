using System.Buffers;
using System.Text;
using System.Text.Unicode;
using MtPrep.Core.Errors;
using MtPrep.Core.Workers;

namespace MtPrep.Text.Input;

/// <summary>
/// Gives a file's text as valid UTF-8. With no <paramref name="encoding"/> to go by, the first bytes beyond ASCII decide between
/// UTF-8 and Windows-1252, and whatever contradicts that later is an error, never a guess.
/// </summary>
internal sealed class DecodedStream(PeekableStream bytes, Encoding? encoding, IMonitor monitor) : ReadOnlyStream(bytes)
{
    private const int ChunkSize = 64 * 1024;

    private readonly byte[] _chunk = new byte[ChunkSize];
    private Decoder? _decoder = encoding is null or UTF8Encoding ? null : encoding.GetDecoder();
    private bool _isUtf8 = encoding is UTF8Encoding;
    private ReadOnlyMemory<byte> _ready;
    private Range _unfinished; // the start of a UTF-8 sequence that the last read cut in two
    private long _lines;
    private bool _isAtEnd;

    public override int Read(Span<byte> buffer)
    {
        while (_ready.IsEmpty && !_isAtEnd)
        {
            _chunk.AsSpan(_unfinished).CopyTo(_chunk);
            int kept = _unfinished.GetOffsetAndLength(ChunkSize).Length,
                read = Inner.Read(_chunk.AsSpan(kept));
            (_isAtEnd, _unfinished) = (read == 0, default);
            _ready = _decoder is null ? CheckUtf8(_chunk.AsMemory(0, kept + read)) : Transcode(_chunk.AsSpan(0, read));
            _lines += _ready.Span.Count((byte)'\n');
        }

        int count = Math.Min(buffer.Length, _ready.Length);
        _ready.Span[..count].CopyTo(buffer);
        _ready = _ready[count..];
        return count;
    }

    private ReadOnlyMemory<byte> CheckUtf8(ReadOnlyMemory<byte> chunk)
    {
        int valid = chunk.Length;
        if (
            !Utf8.IsValid(chunk.Span)
            && Utf8.ToUtf16(chunk.Span, new char[chunk.Length], out valid, out _, replaceInvalidSequences: false, _isAtEnd)
                == OperationStatus.InvalidData
        )
        {
            if (_isUtf8)
            {
                throw Error(
                    chunk.Span[..valid],
                    "is not valid UTF-8, unlike the rest of the file. Correct the line, or name the file's encoding with --encoding."
                );
            }

            _decoder = Encodings.Western.GetDecoder();
            byte[] text = Transcode(chunk.Span);
            monitor.Warn(
                $"{bytes.Name}: is not UTF-8, and is read as Windows-1252. If its accents come out wrong, name its encoding with --encoding."
            );
            return text;
        }

        (_isUtf8, _unfinished) = (_isUtf8 || !Ascii.IsValid(chunk.Span[..valid]), valid..chunk.Length);
        return chunk[..valid];
    }

    private byte[] Transcode(ReadOnlySpan<byte> chunk)
    {
        if (encoding is null && Encodings.FindNonWestern(chunk) is >= 0 and int odd)
        {
            throw Error(
                chunk[..odd],
                "the file is neither all UTF-8 nor all Windows-1252. Name its encoding with --encoding, or convert its parts to UTF-8."
            );
        }

        char[] text = new char[chunk.Length + 4];
        try
        {
            return Encoding.UTF8.GetBytes(text, 0, _decoder!.GetChars(chunk, text, flush: _isAtEnd));
        }
        catch (DecoderFallbackException error)
        {
            throw Error(
                chunk[..Math.Clamp(error.Index, 0, chunk.Length)],
                $"is not valid {encoding?.WebName}. Name the file's real encoding with --encoding."
            );
        }
    }

    private InputException Error(ReadOnlySpan<byte> before, string problem) =>
        new Location(bytes.Name, _lines + before.Count((byte)'\n') + 1).Error(problem);
}
