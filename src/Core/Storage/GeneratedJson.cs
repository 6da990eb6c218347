using System.Text.Json;
using System.Text.Json.Serialization;

namespace MtPrep.Core.Storage;

/// <summary>Writes and reads values as JSON, with the code that was generated for a context that lists their types.</summary>
internal static class GeneratedJson
{
    public static string Write<T>(this JsonSerializerContext context, T value) =>
        JsonSerializer.Serialize(value, typeof(T), context);

    public static T Read<T>(this JsonSerializerContext context, string json) =>
        (T)JsonSerializer.Deserialize(json, typeof(T), context)!;
}
