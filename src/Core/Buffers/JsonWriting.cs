using System.Text.Json;
using MtPrep.Core.Errors;

namespace MtPrep.Core.Buffers;

/// <summary>The shapes that our JSON outputs share.</summary>
internal static class JsonWriting
{
    public static void WriteArray<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            write(item);
        }

        json.WriteEndArray();
    }

    public static void WriteObjects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeProperties) =>
        json.WriteArray(name, items, item =>
        {
            json.WriteStartObject();
            writeProperties(item);
            json.WriteEndObject();
        });

    public static void WritePairs(this Utf8JsonWriter json, string name, IEnumerable<(int First, int Second)> pairs) =>
        json.WriteArray(name, pairs, pair =>
        {
            json.WriteStartArray();
            json.WriteNumberValue(pair.First);
            json.WriteNumberValue(pair.Second);
            json.WriteEndArray();
        });

    /// <summary>Where a pair was read.</summary>
    public static void WriteOrigin(this Utf8JsonWriter json, Location location)
    {
        json.WriteString("file", location.File);
        json.WriteNumber("line", location.Line);
        json.WriteString("unit", location.Unit);
    }

    public static void WriteRounded(this Utf8JsonWriter json, string name, double value) =>
        json.WriteNumber(name, Math.Round(value, 6));

    public static void WriteRounded(this Utf8JsonWriter json, string name, IEnumerable<float> values) =>
        json.WriteArray(name, values, value => json.WriteNumberValue(Math.Round(value, 6)));
}
