using System.Text.Json;
using MtPrep.Core.Errors;
using MtPrep.Corpora.Formats.Tables;
using MtPrep.Corpora.Input;

namespace MtPrep.Corpora.Terms;

/// <summary>The entries of JSON Lines. A term that was not found has null as its target, and so no translations.</summary>
internal static class JsonEntries
{
    public const string SourceKey = "source";
    public const string TargetKey = "target";
    public const string OthersKey = "others";

    public static IEnumerable<TermEntry> Read(LineReader lines) =>
        lines.ReadLines().Where(line => !string.IsNullOrWhiteSpace(line)).Select(line => Parse(line, lines.Location));

    private static TermEntry Parse(string line, Location location)
    {
        try
        {
            using var document = JsonDocument.Parse(line, JsonRecord.Syntax);
            JsonElement entry = document.RootElement;
            JsonElement[] others = entry.TryGetProperty(OthersKey, out JsonElement list) ? [.. list.EnumerateArray()] : [];
            IEnumerable<string> targets = others.Prepend(entry).Select(holder => TextIn(holder, TargetKey));
            return TermEntry.Of(TextIn(entry, SourceKey), targets, location) is { Source: not "" } read
                ? read
                : throw NoEntry(location);
        }
        catch (JsonException error)
        {
            throw JsonRecord.Malformed(error, location, "Put one whole object on each line.");
        }
        catch (Exception error) when (error is InvalidOperationException or KeyNotFoundException)
        {
            throw NoEntry(location);
        }
    }

    private static string TextIn(JsonElement holder, string key) => holder.GetProperty(key).GetString() ?? "";

    private static InputException NoEntry(Location location) =>
        location.Error($"expected an object with a term under '{SourceKey}' and its translation under '{TargetKey}'.");
}
