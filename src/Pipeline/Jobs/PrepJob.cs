using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Text.Json;
using MtPrep.Core.Buffers;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Models.Segmentation;

namespace MtPrep.Pipeline;

internal record ReportingOptions : OptionSet
{
    [Description("Plain lines, or JSON Lines with tokens, offsets and probabilities.")]
    public OutputFormat Format { get; init; } = OutputFormat.Plain;
}

internal record ExplainingOptions : ReportingOptions
{
    [Description("Show the features behind each decision: on indented lines, or in the JSON.")]
    public bool Explain { get; init; }
}

/// <summary>Changes to the limits that a segmentation model was saved with.</summary>
internal sealed record LimitOverrides : OptionSet
{
    [Description("The most tokens in a segment; by default, what the model was trained with.")]
    [Range(1, 10_000)]
    public int? MaxWords { get; init; }

    [Description("The fewest tokens in a segment, where the sentence's length allows.")]
    [Range(1, 10_000)]
    public int? MinWords { get; init; }

    [Description("Also cut wherever p(rift) is above this. Lower it for more, less safe cuts.")]
    [Range(0.01, 1)]
    public double? CutThreshold { get; init; }

    internal Preparer ApplyTo(Preparer preparer)
    {
        if (preparer.Segmentation is not { } model)
        {
            return preparer;
        }

        int max = MaxWords ?? model.Limits.MaxWords;
        var limits = new SegmentLimits(
            max,
            MinWords ?? Math.Min(model.Limits.MinWords, max),
            CutThreshold ?? model.Limits.CutThreshold
        );
        return limits.Conflict is { } conflict
            ? throw new ConfigurationException(conflict)
            : preparer with
            {
                Segmentation = model with { Limits = limits },
            };
    }
}

/// <summary><c>prep</c>, <c>segment</c> and <c>reorder</c>.</summary>
internal sealed class PrepJob(Work work)
{
    public void Run(Preparer preparer, TextOptions text, ExplainingOptions options, string? output) =>
        Filter.Run(
            text,
            output,
            (buffer, sentence) => Write(buffer, preparer, preparer.Prepare(sentence), options),
            "preparing",
            work
        );

    private static void Write(LineBuffer buffer, Preparer preparer, Preparation prepared, ExplainingOptions options)
    {
        if (options.Format == OutputFormat.Plain)
        {
            buffer.Append(prepared.ToString()).EndLine();
            Explanation.Write(buffer, options.Explain ? preparer.Explain(prepared) : []);
            return;
        }

        buffer.AppendJson(json =>
        {
            WriteJson(json, prepared);
            if (options.Explain)
            {
                Explanation.Write(json, preparer.Explain(prepared));
            }
        });
    }

    private static void WriteJson(Utf8JsonWriter json, Preparation prepared)
    {
        json.WriteString("text", prepared.Sentence.Text);
        json.WriteArray("segments", prepared.Segments, json.WriteStringValue);
        json.WriteTokens(prepared.Sentence);
        json.WriteArray("tags", prepared.Passage.Tags ?? [], json.WriteStringValue);
        json.WriteArray("cuts", prepared.Cuts, json.WriteNumberValue);
        json.WriteRounded("rift_probabilities", prepared.Rifts.Skip(1));
        json.WriteArray("permutation", prepared.Reordered.Permutation(prepared.Sentence.Length), json.WriteNumberValue);
        json.WriteObjects("phrases", prepared.Reordered.Candidates, phrase =>
        {
            json.WriteNumber("start", phrase.First);
            json.WriteNumber("end", phrase.Last + 1);
            json.WriteRounded("probability", phrase.Probability);
            json.WriteBoolean("swapped", phrase.Swapped);
        });
    }
}
