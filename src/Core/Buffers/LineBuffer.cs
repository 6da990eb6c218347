using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace MtPrep.Core.Buffers;

/// <summary>Gathers a batch of output as UTF-8, so that formatting happens on the worker threads.</summary>
internal sealed class LineBuffer
{
    private static readonly JsonWriterOptions JsonLine = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private readonly ArrayBufferWriter<byte> _bytes = new(4096);

    public ReadOnlyMemory<byte> Bytes => _bytes.WrittenMemory;

    public LineBuffer Append(ReadOnlySpan<char> text)
    {
        _bytes.Advance(Encoding.UTF8.GetBytes(text, _bytes.GetSpan(Encoding.UTF8.GetMaxByteCount(text.Length))));
        return this;
    }

    /// <summary>Appends an ASCII character.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LineBuffer Append(char ascii)
    {
        _bytes.GetSpan(1)[0] = (byte)ascii;
        _bytes.Advance(1);
        return this;
    }

    /// <summary>Appends the separator that goes before item <paramref name="index"/> of a list: none before the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LineBuffer Separate(int index, char separator) => index == 0 ? this : Append(separator);

    public LineBuffer Append(int number) => Append(number, format: default);

    public LineBuffer Append<T>(T number, ReadOnlySpan<char> format)
        where T : IUtf8SpanFormattable
    {
        number.TryFormat(_bytes.GetSpan(400), out int length, format, CultureInfo.InvariantCulture);
        _bytes.Advance(length);
        return this;
    }

    public void EndLine() => Append('\n');

    public void Clear() => _bytes.ResetWrittenCount();

    /// <summary>Appends a line that holds one JSON object.</summary>
    public void AppendJson(Action<Utf8JsonWriter> writeProperties)
    {
        using (var json = new Utf8JsonWriter(_bytes, JsonLine))
        {
            json.WriteStartObject();
            writeProperties(json);
            json.WriteEndObject();
        }

        EndLine();
    }
}
