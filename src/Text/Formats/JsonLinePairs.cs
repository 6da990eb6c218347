using System.Text.Json;
using MtPrep.Core.Errors;
using MtPrep.Core.Workers;
using MtPrep.Text.Corpora;
using MtPrep.Text.Formats.Tables;
using MtPrep.Text.Input;

namespace MtPrep.Text.Formats;

/// <summary>Reads JSON Lines: flat objects, or the <c>translation</c> object of Hugging Face data sets. The first picks the keys.</summary>
internal static class JsonLinePairs
{
    public static IEnumerable<TextPair> Read(LineReader lines, ReadingOptions options, IMonitor monitor)
    {
        var skipped = new SkippedEntries(monitor);
        (string Source, string Target)? keys = null;
        foreach (string line in lines.ReadLines())
        {
            if (string.IsNullOrWhiteSpace(line))
            {
                skipped.Add("blank lines", lines.Location);
                continue;
            }

            (string[] names, string[] values) = Parse(line, lines.Location);
            if (keys is null && Headings.Choose(names, new TableRow(values, lines.Location), options) is var (source, target))
            {
                keys = (names[source], names[target]);
            }

            string ValueOf(string key) =>
                Headings.IndexOf(key.Trim(), names) is >= 0 and int index
                    ? values[index]
                    : throw lines.Location.Error(
                        $"has no key '{Excerpt.Of(key)}', as the first object has. Add it, with null if there is no text."
                    );
            yield return new TextPair(ValueOf(keys!.Value.Source), ValueOf(keys.Value.Target), lines.Location);
        }

        skipped.Report();
    }

    private static (string[] Names, string[] Values) Parse(string line, Location location)
    {
        try
        {
            using var document = JsonDocument.Parse(line, new JsonDocumentOptions { AllowTrailingCommas = true });
            JsonElement pair =
                document.RootElement.TryGetProperty("translation", out JsonElement nested)
                && nested.ValueKind == JsonValueKind.Object
                    ? nested
                    : document.RootElement;
            JsonProperty[] fields =
            [
                .. pair.EnumerateObject()
                    .Where(field => field.Value.ValueKind is JsonValueKind.String or JsonValueKind.Number or JsonValueKind.Null),
            ];
            return ([.. fields.Select(field => field.Name)], [.. fields.Select(field => field.Value.ToString())]);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw location.Error(
                $"not a JSON object: {error.Message.Split(" LineNumber")[0]} Put one whole object on each line.",
                error
            );
        }
    }
}
