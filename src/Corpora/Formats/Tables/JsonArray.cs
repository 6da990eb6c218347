using System.Text;
using System.Text.Json;
using MtPrep.Core.Errors;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Streams;

namespace MtPrep.Corpora.Formats.Tables;

/// <summary>
/// Streams the objects of a JSON array, which may be one line of any length. Arrays that follow it are read too.
/// </summary>
internal sealed class JsonArray(PeekableStream text)
{
    private const string Remedy = "Give one array of objects, or one object on each line.";

    private byte[] _buffer = new byte[64 * 1024];
    private int _start;
    private int _end;
    private bool _isExhausted;
    private long _line = 1;

    private JsonReaderState _state = new(new JsonReaderOptions { AllowTrailingCommas = true, AllowMultipleValues = true });

    private Span<byte> Unread => _buffer.AsSpan(_start.._end);

    public IEnumerable<JsonRecord> Records()
    {
        Fill();
        _start = Unread.StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;
        while (true)
        {
            if (ReadWholeObject() is { } record)
            {
                yield return record;
            }
            else if (_isExhausted)
            {
                yield break;
            }
            else
            {
                Fill();
            }
        }
    }

    /// <summary>Null if the buffer holds no more.</summary>
    private JsonRecord? ReadWholeObject()
    {
        var reader = new Utf8JsonReader(Unread, _isExhausted, _state);
        Location location = LocationAt(0);
        try
        {
            while (reader.Read())
            {
                if (reader.CurrentDepth == 0 && reader.TokenType is JsonTokenType.StartArray or JsonTokenType.EndArray)
                {
                    continue;
                }

                location = LocationAt(reader.TokenStartIndex);
                if (!JsonElement.TryParseValue(ref reader, out JsonElement? element))
                {
                    return null;
                }

                JsonRecord record = JsonRecord.Of(element.Value, location);
                Consume(reader);
                return record;
            }

            Consume(reader);
            return null;
        }
        catch (JsonException error)
        {
            throw JsonRecord.Malformed(error, new Location(text.Name, (error.LineNumber + 1) ?? _line), Remedy);
        }
        catch (InvalidOperationException error)
        {
            throw JsonRecord.Malformed(error, location, Remedy);
        }
    }

    private Location LocationAt(long index) => new(text.Name, _line + Unread[..(int)index].Count((byte)'\n'));

    private void Consume(Utf8JsonReader reader)
    {
        _line = LocationAt(reader.BytesConsumed).Line;
        _start += (int)reader.BytesConsumed;
        _state = reader.CurrentState;
    }

    /// <summary>Moves the unfinished object to the front of the buffer, and fills the rest.</summary>
    private void Fill()
    {
        int kept = Unread.Length;
        if (kept >= LineReader.MaxLineBytes)
        {
            throw LineReader.TooLong(LocationAt(0), "one object");
        }

        byte[] buffer = kept == _buffer.Length ? new byte[2 * kept] : _buffer;
        Unread.CopyTo(buffer);
        _buffer = buffer;
        _start = 0;
        _end = kept + text.ReadAtLeast(buffer.AsSpan(kept), buffer.Length - kept, throwOnEndOfStream: false);
        _isExhausted = _end < buffer.Length;
    }
}
