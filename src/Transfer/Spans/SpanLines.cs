using System.Text.Json;
using MtPrep.Core.Buffers;
using MtPrep.Core.Errors;
using MtPrep.Corpora.Formats.Tables;
using MtPrep.Corpora.Records;
using MtPrep.Text.Unicode;

namespace MtPrep.Transfer.Spans;

/// <summary>Adds <c>target_spans</c> to JSON objects, and keeps all else that they hold.</summary>
internal sealed class SpanLines(SpanCarrier carrier)
{
    private const string ResultKey = "target_spans";
    private const string Shape = """Write each line as {"source": "…", "target": "…", "spans": [{"start": 0, "end": 5}]}.""";

    private static readonly string[] PlacedKeys = ["start", "end", "confidence", "guessed"];

    public void Answer(LineBuffer buffer, TextLine line)
    {
        if (string.IsNullOrWhiteSpace(line.Text))
        {
            buffer.EndLine();
            return;
        }

        try
        {
            using var document = JsonDocument.Parse(line.Text, JsonRecord.Syntax);
            Answer(buffer, document.RootElement, line.Location);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw JsonRecord.Malformed(error, line.Location, Shape);
        }
    }

    private static JsonElement Require(JsonElement parent, string key, JsonValueKind kind, Location location) =>
        parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(key, out JsonElement value) && value.ValueKind == kind
            ? value
            : throw location.Error($"has no {kind.ToString().ToLowerInvariant()} under '{key}'. {Shape}");

    private static TextRange RangeOf(JsonElement span, CodePointIndex source, Location location)
    {
        JsonElement start = Require(span, "start", JsonValueKind.Number, location);
        JsonElement end = Require(span, "end", JsonValueKind.Number, location);
        int first = start.TryGetInt32(out int whole) ? whole : -1;
        return first >= 0 && end.TryGetInt32(out int last) && first <= last && last <= source.Count
            ? new TextRange(source.OffsetOf(first), source.OffsetOf(last))
            : throw location.Error(
                $"a span from {Excerpt.Of(start.ToString())} to {Excerpt.Of(end.ToString())} does not fit a source of "
                    + $"{source.Count} characters. Count code points from 0, and end after the last one."
            );
    }

    private static void Write(Utf8JsonWriter json, JsonElement span, string covered, CarriedSpan carried, CodePointIndex target)
    {
        json.WriteNumber("start", target.CodePointsBefore(carried.Range.Start));
        json.WriteNumber("end", target.CodePointsBefore(carried.Range.End));
        foreach (JsonProperty property in span.EnumerateObject().Where(property => !PlacedKeys.Contains(property.Name)))
        {
            // Annotation tools repeat a span's characters under this key, where the source's would now be wrong.
            if (property is { Name: "text", Value.ValueKind: JsonValueKind.String } && property.Value.ValueEquals(covered))
            {
                json.WriteString(property.Name, carried.Range.In(target.Text));
            }
            else
            {
                property.WriteTo(json);
            }
        }

        json.WriteRounded("confidence", carried.Certainty.Confidence);
        json.WriteBoolean("guessed", carried.Certainty.IsGuessed);
    }

    private void Answer(LineBuffer buffer, JsonElement record, Location location)
    {
        var source = new CodePointIndex(Require(record, "source", JsonValueKind.String, location).GetString()!);
        var target = new CodePointIndex(Require(record, "target", JsonValueKind.String, location).GetString()!);
        JsonElement[] spans = [.. Require(record, "spans", JsonValueKind.Array, location).EnumerateArray()];
        TextRange[] ranges = Array.ConvertAll(spans, span => RangeOf(span, source, location));
        CarriedSpan[] carried = carrier.Carry(source.Text, target.Text, ranges);
        buffer.AppendJson(json =>
        {
            foreach (JsonProperty property in record.EnumerateObject().Where(property => !property.NameEquals(ResultKey)))
            {
                property.WriteTo(json);
            }

            json.WriteObjects(
                ResultKey,
                Enumerable.Range(0, spans.Length),
                span => Write(json, spans[span], ranges[span].In(source.Text), carried[span], target)
            );
        });
    }
}
