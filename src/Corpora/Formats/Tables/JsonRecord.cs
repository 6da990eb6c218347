using System.Text.Json;
using MtPrep.Core.Errors;

namespace MtPrep.Corpora.Formats.Tables;

/// <summary>The keys of one object that may hold text, and their values.</summary>
internal sealed record JsonRecord(string[] Keys, string[] Values, Location Location)
{
    /// <summary>Hugging Face's data sets keep their sides under this key.</summary>
    public const string NestedKey = "translation";

    public static JsonDocumentOptions Syntax => new() { AllowTrailingCommas = true };

    /// <exception cref="InvalidOperationException">It is no object.</exception>
    public static JsonRecord Of(JsonElement root, Location location)
    {
        bool isNested = root.TryGetProperty(NestedKey, out JsonElement nested) && nested.ValueKind == JsonValueKind.Object;
        JsonProperty[] properties = [.. (isNested ? nested : root).EnumerateObject().Where(CanBeText)];
        return new JsonRecord(
            Array.ConvertAll(properties, property => property.Name),
            Array.ConvertAll(properties, property => property.Value.ToString()),
            location
        );
    }

    /// <summary>The parser's own line number counts from the start of what it was given, and would mislead.</summary>
    public static InputException Malformed(Exception error, Location location, string remedy) =>
        location.Error($"not a JSON object: {error.Message.Split(" LineNumber")[0]} {remedy}", error);

    public string? Find(string key) => Heading.IndexOf(key, Keys) is >= 0 and int index ? Values[index] : null;

    private static bool CanBeText(JsonProperty property) =>
        property.Value.ValueKind is JsonValueKind.String or JsonValueKind.Number or JsonValueKind.Null;
}
