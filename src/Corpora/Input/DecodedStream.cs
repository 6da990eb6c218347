using System.Buffers;
using System.Text;
using System.Text.Unicode;
using MtPrep.Core.Errors;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Containers;
using MtPrep.Corpora.Streams;

namespace MtPrep.Corpora.Input;

/// <summary>
/// Gives a file's text as valid UTF-8. With no <paramref name="stated"/> encoding, the first bytes beyond ASCII decide between
/// UTF-8 and a guess, however late they come. Whatever contradicts that later is an error.
/// </summary>
internal sealed class DecodedStream(PeekableStream bytes, Encoding? stated, IMonitor monitor) : ReadOnlyStream(bytes)
{
    private const int ChunkSize = 64 * 1024;
    private const string Remedy = "Correct the line, or name the file's encoding with `encoding`.";

    /// <summary>The second half is for a guess, which needs to see what follows.</summary>
    private readonly byte[] _buffer = new byte[2 * ChunkSize];

    /// <summary>Null while all has been ASCII.</summary>
    private Encoding? _encoding = stated;

    /// <summary>The start of a UTF-8 sequence that the last read cut in two.</summary>
    private ReadOnlyMemory<byte> _unfinished;

    /// <summary>The line for which the encoding was guessed.</summary>
    private long? _guessedAt;

    private ReadOnlyMemory<byte> _decoded;
    private Decoder? _decoder;
    private long _linesDecoded;
    private bool _isAtEnd;

    public Encoding EncodingSoFar => _encoding ?? Encoding.UTF8;

    /// <summary>Decodes the first bytes, and returns the name of the encoding that they have.</summary>
    public string Start()
    {
        _ = Read([]);
        return EncodingSoFar.WebName;
    }

    public override int Read(Span<byte> buffer)
    {
        while (_decoded.IsEmpty && !_isAtEnd)
        {
            try
            {
                _decoded = DecodeNextChunk();
            }
            catch (InputException)
            {
                Damage.RuleOut(bytes);
                throw;
            }

            _linesDecoded += _decoded.Span.Count((byte)'\n');
        }

        int count = Math.Min(buffer.Length, _decoded.Length);
        _decoded.Span[..count].CopyTo(buffer);
        _decoded = _decoded[count..];
        return count;
    }

    private ReadOnlyMemory<byte> DecodeNextChunk()
    {
        _unfinished.CopyTo(_buffer);
        int length = _unfinished.Length + Inner.Read(_buffer.AsSpan(_unfinished.Length..ChunkSize));
        _isAtEnd = length == _unfinished.Length;
        _unfinished = default;
        if (_encoding is not (null or UTF8Encoding))
        {
            return Transcode(_buffer.AsSpan(..length));
        }

        bool isCut = Rune.DecodeLastFromUtf8(_buffer.AsSpan(..length), out _, out int last) == OperationStatus.NeedMoreData;
        ReadOnlyMemory<byte> chunk = _buffer.AsMemory(0, isCut && !_isAtEnd ? length - last : length);
        if (!Utf8.IsValid(chunk.Span))
        {
            length += bytes.CanPause ? 0 : Inner.ReadAtLeast(_buffer.AsSpan(length), ChunkSize, throwOnEndOfStream: false);
            return GuessAndTranscode(_buffer.AsSpan(..length));
        }

        _encoding ??= Ascii.IsValid(chunk.Span) ? null : Encoding.UTF8;
        _unfinished = _buffer.AsMemory(chunk.Length..length);
        return chunk;
    }

    private byte[] GuessAndTranscode(ReadOnlySpan<byte> chunk)
    {
        int start = FindLine(chunk, line => !Utf8.IsValid(line));
        Location invalid = LineAfter(chunk[..start]);
        if (_encoding is not null || FindLine(chunk[..start], LegacyEncoding.IsRuledOutBy) >= 0)
        {
            throw invalid.Error($"is not valid UTF-8, unlike the text before it. {Remedy}");
        }

        _guessedAt = invalid.Line;
        _encoding = LegacyEncoding.Guess(chunk[start..])
            ?? throw invalid.Error($"is not UTF-8, and its encoding cannot be told. {Remedy}");
        byte[] text = Transcode(chunk);
        monitor.Warn(
            $"{bytes.Name}: is not UTF-8 in line {invalid.Line}, and is read as {_encoding.WebName}. "
            + "If its letters come out wrong, name its encoding with `encoding`.");
        return text;
    }

    private byte[] Transcode(ReadOnlySpan<byte> chunk)
    {
        // Any bytes are valid in a single-byte encoding, so its decoder would take UTF-8 too.
        if (_guessedAt is not null && _encoding!.IsSingleByte && FindLine(chunk, LegacyEncoding.IsRuledOutBy) is >= 0 and int at)
        {
            throw LineAfter(chunk[..at]).Error($"is UTF-8, and line {_guessedAt} is not. {Remedy}");
        }

        try
        {
            char[] text = new char[_encoding!.GetMaxCharCount(chunk.Length)];
            _decoder ??= _encoding.GetDecoder();
            int length = _decoder.GetChars(chunk, text, flush: _isAtEnd);

            // Text has none of these control codes, so they show that a guess was wrong.
            int control = _guessedAt is null ? -1 : text.AsSpan(..length).IndexOfAnyInRange('\u0080', '\u009F');
            byte[] good = Encoding.UTF8.GetBytes(text, 0, control < 0 ? length : control);
            return control < 0 ? good : throw Invalid(good);
        }
        catch (DecoderFallbackException error)
        {
            throw Invalid(chunk[..Math.Clamp(error.Index, 0, chunk.Length)]);
        }
    }

    private InputException Invalid(ReadOnlySpan<byte> goodBytes) =>
        LineAfter(goodBytes).Error($"is not valid {_encoding!.WebName}. {Remedy}");

    private Location LineAfter(ReadOnlySpan<byte> goodBytes) => new(bytes.Name, _linesDecoded + goodBytes.Count((byte)'\n') + 1);

    /// <summary>Where the first line that meets the condition starts, or −1.</summary>
    private static int FindLine(ReadOnlySpan<byte> text, Func<ReadOnlySpan<byte>, bool> condition)
    {
        foreach (Range line in text.Split((byte)'\n'))
        {
            if (condition(text[line]))
            {
                return line.Start.Value;
            }
        }

        return -1;
    }
}
