using System.ComponentModel;
using System.Text.Json;
using MtPrep.Core.Buffers;
using MtPrep.Models.Context.Explaining;
using MtPrep.Pipeline.Printing;

namespace MtPrep.Cli.Printing;

internal partial record ExplainingOptions : FormatOptions
{
    [Description("Show the features behind each decision: on indented lines, or in the JSON.")]
    public bool Explain { get; init; }
}

/// <summary>The ways that <c>--explain</c> prints decisions.</summary>
internal static class ExplanationOutput
{
    private const int MostShown = 6;

    /// <summary>Indented lines, to follow the line that they explain.</summary>
    public static void Write(LineBuffer buffer, IEnumerable<Explanation> explanations)
    {
        foreach (Explanation explanation in explanations)
        {
            buffer.Append($"  {explanation.Decision}: ").Append(explanation.Probability, "0.000").EndLine();
            foreach (Reason reason in explanation.Reasons.Take(MostShown))
            {
                string inWords = reason.InWords ?? PlainWords.Of(reason.Predicate, explanation.IsPhrase);
                buffer.Append("    ").Append(reason.Weight, "+0.00;-0.00;+0.00").Append($"  {inWords}").EndLine();
            }

            if (explanation.Reasons.Length > MostShown)
            {
                buffer.Append($"    and {explanation.Reasons.Length - MostShown} weaker features").EndLine();
            }

            Write(buffer, explanation.Also is null ? [] : [explanation.Also]);
        }
    }

    public static void Write(Utf8JsonWriter json, IEnumerable<Explanation> explanations) =>
        json.WriteObjects("explanations", explanations, explanation => WriteProperties(json, explanation));

    private static void WriteProperties(Utf8JsonWriter json, Explanation explanation)
    {
        json.WriteString("decision", explanation.Decision);
        json.WriteRounded("probability", explanation.Probability);
        json.WriteObjects("features", explanation.Reasons, reason =>
        {
            json.WriteString("predicate", reason.Predicate);
            json.WriteRounded("weight", reason.Weight);
        });
        if (explanation.Also is not null)
        {
            json.WriteStartObject("also");
            WriteProperties(json, explanation.Also);
            json.WriteEndObject();
        }
    }
}
