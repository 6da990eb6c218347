using System.Text.Json;
using MtPrep.Core.Errors;

namespace MtPrep.Corpora.Formats.Tables;

/// <summary>The keys of one object that may hold text, and their values.</summary>
internal sealed record JsonRecord(string[] Keys, string[] Values, Location Location)
{
    /// <summary>Hugging Face's data sets keep their sides under this key.</summary>
    public const string NestedKey = "translation";

    /// <summary>Whether the keys and values come from the two lists of <see cref="LanguageLists"/>.</summary>
    public bool IsListed { get; private init; }

    public static JsonDocumentOptions Syntax => new() { AllowTrailingCommas = true };

    /// <exception cref="InvalidOperationException">It is no object.</exception>
    public static JsonRecord Of(JsonElement root, Location location)
    {
        foreach (string key in LanguageLists.Holders)
        {
            if (root.TryGetProperty(key, out JsonElement holder)
                && ListIn(holder, LanguageLists.LanguagesKey) is { } languages
                && ListIn(holder, LanguageLists.TextsKey) is { } texts)
            {
                return new JsonRecord(languages, texts, location) { IsListed = true };
            }
        }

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

    public string? Find(string key) => Values.ElementAtOrDefault(Heading.IndexOf(key, Keys));

    private static string[]? ListIn(JsonElement holder, string key) =>
        holder.ValueKind == JsonValueKind.Object
        && holder.TryGetProperty(key, out JsonElement list)
        && list.ValueKind == JsonValueKind.Array
            ? [.. list.EnumerateArray().Select(item => item.ToString())]
            : null;

    private static bool CanBeText(JsonProperty property) =>
        property.Value.ValueKind is JsonValueKind.String or JsonValueKind.Number or JsonValueKind.Null;
}
