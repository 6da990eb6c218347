using System.Text.Json;
using MtPrep.Core.Errors;
using MtPrep.Core.Workers;
using MtPrep.Text.Formats.Tables;
using MtPrep.Text.Input;
using MtPrep.Text.Records;

namespace MtPrep.Text.Formats;

/// <summary>
/// Reads JSON Lines: flat objects, or the <c>translation</c> object of Hugging Face data sets. The first object decides which
/// keys are the source and the target.
/// </summary>
internal static class JsonLinePairs
{
    public static IEnumerable<TextPair> Read(LineReader lines, ReadingOptions options, IMonitor monitor)
    {
        var skipped = new SkippedEntries(monitor);
        PairKeys? keys = null;
        foreach (string line in lines.ReadLines())
        {
            if (string.IsNullOrWhiteSpace(line))
            {
                skipped.Add("blank lines", lines.Location);
                continue;
            }

            Fields fields = Parse(line, lines.Location);
            keys ??= ChooseKeys(fields, options);
            yield return new TextPair(fields.ValueOf(keys.Source), fields.ValueOf(keys.Target), lines.Location);
        }

        skipped.Report();
    }

    private static PairKeys ChooseKeys(Fields first, ReadingOptions options)
    {
        (int source, int target) = ColumnChooser.Choose(first.Keys, new TableRow(first.Values, first.Location), options);
        return new PairKeys(first.Keys[source], first.Keys[target]);
    }

    private static Fields Parse(string line, Location location)
    {
        try
        {
            using var document = JsonDocument.Parse(line, new JsonDocumentOptions { AllowTrailingCommas = true });
            JsonProperty[] properties = [.. PairIn(document.RootElement).EnumerateObject().Where(CanBeText)];
            string[] keys = Array.ConvertAll(properties, property => property.Name);
            string[] values = Array.ConvertAll(properties, property => property.Value.ToString());
            return new Fields(keys, values, location);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            // The parser sees one line at a time, so its own line number would mislead.
            string reason = error.Message.Split(" LineNumber")[0];
            throw location.Error($"not a JSON object: {reason} Put one whole object on each line.", error);
        }
    }

    private static JsonElement PairIn(JsonElement root) =>
        root.TryGetProperty("translation", out JsonElement nested) && nested.ValueKind == JsonValueKind.Object ? nested : root;

    private static bool CanBeText(JsonProperty property) =>
        property.Value.ValueKind is JsonValueKind.String or JsonValueKind.Number or JsonValueKind.Null;

    private sealed record PairKeys(string Source, string Target);

    private readonly record struct Fields(string[] Keys, string[] Values, Location Location)
    {
        public string ValueOf(string key)
        {
            int index = Headings.IndexOf(key.Trim(), Keys);
            if (index < 0)
            {
                throw Location.Error(
                    $"has no key '{Excerpt.Of(key)}', as the first object has. Add it, with null if there is no text.");
            }

            return Values[index];
        }
    }
}
