using System.Text.Json;
using MtPrep.Core.Errors;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Records;

namespace MtPrep.Corpora.Formats.Tables;

/// <summary>Reads pairs from JSON objects. The keys of the first that has two texts are the table's columns.</summary>
internal static class JsonPairs
{
    /// <summary>The sample ends early where the <paramref name="input"/> waits for an answer.</summary>
    public static IEnumerable<TextPair> Read(IEnumerable<JsonRecord> records, FileReading reading, LineReader? input = null)
    {
        using IEnumerator<JsonRecord> unread = records.GetEnumerator();
        List<JsonRecord> sample = [];
        while (sample.Count < ColumnChooser.SampleRows && (sample is [] || input is not { IsPaused: true }) && unread.MoveNext())
        {
            sample.Add(unread.Current);
        }

        if (sample is [])
        {
            yield break;
        }

        IEnumerable<JsonRecord> all = sample.Concat(unread.Remaining());
        IEnumerable<TextPair> pairs = sample.Exists(record => record.IsListed)
            ? LanguageLists.Read(all.Select(record => (record.Keys, record.Values, record.Location)), reading)
            : ByKeys(sample, all, reading);
        foreach (TextPair pair in pairs)
        {
            yield return pair;
        }
    }

    public static IEnumerable<JsonRecord> Lines(LineReader lines, FileReading reading)
    {
        foreach (string line in lines.ReadLines())
        {
            if (string.IsNullOrWhiteSpace(line))
            {
                reading.PassOver("blank lines", lines.Location);
            }
            else
            {
                yield return Parse(line, lines.Location);
            }
        }
    }

    private static IEnumerable<TextPair> ByKeys(List<JsonRecord> sample, IEnumerable<JsonRecord> all, FileReading reading)
    {
        string[] keys = (sample.Find(record => record.Values.Count(ColumnContents.HasLetters) > 1) ?? sample[0]).Keys;
        TableRow ToRow(JsonRecord record) => new(Array.ConvertAll(keys, key => record.Find(key) ?? ""), record.Location);
        (string source, string target) = new ColumnChooser(keys, sample.ConvertAll(ToRow), reading).Choose().In(keys);
        return all.Select(record => new TextPair(Require(record, source), Require(record, target), record.Location));
    }

    private static JsonRecord Parse(string line, Location location)
    {
        try
        {
            using var document = JsonDocument.Parse(line, JsonRecord.Syntax);
            return JsonRecord.Of(document.RootElement, location);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw JsonRecord.Malformed(error, location, "Put one whole object on each line, or all in one array.");
        }
    }

    private static string Require(JsonRecord record, string key) =>
        record.Find(key)
        ?? throw record.Location.Error(
            $"has no key '{Excerpt.Of(key)}', as other objects have. Add it, with null if there is no text.");
}
