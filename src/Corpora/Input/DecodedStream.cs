using System.Buffers;
using System.Text;
using System.Text.Unicode;
using MtPrep.Core.Errors;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Streams;

namespace MtPrep.Corpora.Input;

/// <summary>
/// Gives a file's text as valid UTF-8. With no <paramref name="encoding"/> to go by, the first bytes beyond ASCII decide between
/// UTF-8 and Windows-1252, and whatever contradicts that later is an error, never a guess.
/// </summary>
internal sealed class DecodedStream(PeekableStream bytes, Encoding? encoding, IMonitor monitor) : ReadOnlyStream(bytes)
{
    private const int ChunkSize = 64 * 1024;

    /// <summary>Room for what the decoder held back from the chunk before.</summary>
    private const int MaxCarriedCharacters = 4;

    private readonly byte[] _chunk = new byte[ChunkSize];

    /// <summary>Null as long as the bytes pass through as UTF-8.</summary>
    private Decoder? _decoder = encoding is null or UTF8Encoding ? null : encoding.GetDecoder();

    /// <summary>The start of a UTF-8 sequence that the last read cut in two.</summary>
    private ReadOnlyMemory<byte> _unfinished;

    private ReadOnlyMemory<byte> _decoded;
    private bool _isSurelyUtf8 = encoding is UTF8Encoding;
    private long _linesDecoded;
    private bool _isAtEnd;

    /// <summary>The line for which the file was taken to be Windows-1252.</summary>
    private Location? _firstWestern;

    /// <summary>Decodes the first bytes, and returns the name of the encoding that they have.</summary>
    public string Start()
    {
        DecodeMoreIfNeeded();
        return encoding?.WebName ?? (_firstWestern is null ? Encoding.UTF8 : Encodings.Western).WebName;
    }

    public override int Read(Span<byte> buffer)
    {
        DecodeMoreIfNeeded();
        int count = Math.Min(buffer.Length, _decoded.Length);
        _decoded.Span[..count].CopyTo(buffer);
        _decoded = _decoded[count..];
        return count;
    }

    private void DecodeMoreIfNeeded()
    {
        while (_decoded.IsEmpty && !_isAtEnd)
        {
            _decoded = DecodeNextChunk();
            _linesDecoded += _decoded.Span.Count((byte)'\n');
        }
    }

    private ReadOnlyMemory<byte> DecodeNextChunk()
    {
        int carried = _unfinished.Length;
        _unfinished.CopyTo(_chunk);
        _unfinished = default;

        int read = Inner.Read(_chunk.AsSpan(carried));
        _isAtEnd = read == 0;
        ReadOnlyMemory<byte> chunk = _chunk.AsMemory(0, carried + read);
        return _decoder is null ? DecodeAsUtf8(chunk) : Transcode(chunk.Span);
    }

    private ReadOnlyMemory<byte> DecodeAsUtf8(ReadOnlyMemory<byte> chunk)
    {
        if (IsUtf8(chunk.Span, out int validLength))
        {
            ReadOnlyMemory<byte> valid = chunk[..validLength];
            _unfinished = chunk[validLength..];
            _isSurelyUtf8 = _isSurelyUtf8 || !Ascii.IsValid(valid.Span);
            return valid;
        }

        Location invalid = LineAfter(chunk.Span[..validLength]);
        if (_isSurelyUtf8 || WesternText.FindUtf8(chunk.Span[..validLength]) >= 0 || WesternText.IsStray(chunk.Span[validLength]))
        {
            throw invalid.Error(
                "is not valid UTF-8, unlike the text before it. Correct the line, or name the file's encoding with --encoding.");
        }

        return SwitchToWestern(chunk.Span, invalid);
    }

    /// <summary>Before the end of the file, a chunk may stop in the middle of a sequence.</summary>
    private bool IsUtf8(ReadOnlySpan<byte> chunk, out int validLength)
    {
        if (Utf8.IsValid(chunk))
        {
            validLength = chunk.Length;
            return true;
        }

        OperationStatus status = Utf8.ToUtf16(
            chunk, new char[chunk.Length], out validLength, out _, replaceInvalidSequences: false, isFinalBlock: _isAtEnd);
        return status != OperationStatus.InvalidData;
    }

    private byte[] SwitchToWestern(ReadOnlySpan<byte> chunk, Location reason)
    {
        _firstWestern = reason;
        _decoder = Encodings.Western.GetDecoder();
        byte[] text = Transcode(chunk);
        monitor.Warn(
            $"{bytes.Name}: is not UTF-8 in line {reason.Line}, and is read as Windows-1252. "
            + "If its accents come out wrong, name its encoding with --encoding.");
        return text;
    }

    private byte[] Transcode(ReadOnlySpan<byte> chunk)
    {
        if (encoding is null)
        {
            RequireWestern(chunk);
        }

        try
        {
            char[] text = new char[chunk.Length + MaxCarriedCharacters];
            int length = _decoder!.GetChars(chunk, text, flush: _isAtEnd);
            return Encoding.UTF8.GetBytes(text, 0, length);
        }
        catch (DecoderFallbackException error)
        {
            throw LineAfter(chunk[..Math.Clamp(error.Index, 0, chunk.Length)])
                .Error($"is not valid {encoding?.WebName}. Name the file's real encoding with --encoding.");
        }
    }

    private void RequireWestern(ReadOnlySpan<byte> chunk)
    {
        if (WesternText.FindUtf8(chunk) is >= 0 and int utf8 && WesternText.IsUtf8Line(chunk, utf8))
        {
            throw LineAfter(chunk[..utf8]).Error(
                $"is UTF-8, and line {_firstWestern!.Value.Line} is not. "
                + "Correct that line, or name the file's encoding with --encoding.");
        }

        if (WesternText.FindOtherText(chunk) is >= 0 and int suspect)
        {
            throw LineAfter(chunk[..suspect]).Error(
                "the file is neither all UTF-8 nor all Windows-1252. "
                + "Name its encoding with --encoding, or convert its parts to UTF-8.");
        }
    }

    private Location LineAfter(ReadOnlySpan<byte> goodBytes) => new(bytes.Name, _linesDecoded + goodBytes.Count((byte)'\n') + 1);
}
