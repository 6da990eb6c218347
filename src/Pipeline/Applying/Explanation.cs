using System.Text.Json;
using MtPrep.Core.Buffers;
using MtPrep.MaxEnt.Templates;
using MtPrep.Models.Context.Learning;
using MtPrep.Tagging.Features;

namespace MtPrep.Pipeline;

/// <summary>One decision, and the weights of the features behind it, strongest first.</summary>
internal sealed record Explanation(string Decision, float Probability, (string Predicate, float Weight)[] Reasons, bool IsPhrase)
{
    private const int MostShown = 6;

    public static Explanation Of(
        string decision,
        ContextModel model,
        Passage passage,
        Focus focus,
        int outcome,
        bool isPhrase = false
    )
    {
        float[] probabilities = new float[model.Model.Outcomes.Count];
        model.Predict(passage, focus, probabilities);
        return new Explanation(
            decision,
            probabilities[outcome],
            [.. model.WeightsAt(passage, focus, outcome).OrderByDescending(reason => Math.Abs(reason.Weight))],
            isPhrase
        );
    }

    /// <summary>Indented lines, to follow the line that they explain.</summary>
    public static void Write(LineBuffer buffer, IEnumerable<Explanation> explanations)
    {
        foreach ((string decision, float probability, var reasons, bool isPhrase) in explanations)
        {
            buffer.Append("  ").Append(decision).Append(": ").Append(probability, "0.000").EndLine();
            foreach ((string predicate, float weight) in reasons.Take(MostShown))
            {
                buffer
                    .Append("    ")
                    .Append(weight, "+0.00;-0.00;+0.00")
                    .Append("  ")
                    .Append(PlainWords.Of(predicate, isPhrase))
                    .EndLine();
            }

            buffer.Append(reasons.Length > MostShown ? $"    and {reasons.Length - MostShown} weaker features\n" : "");
        }
    }

    public static void Write(Utf8JsonWriter json, IEnumerable<Explanation> explanations) =>
        json.WriteObjects("explanations", explanations, explanation =>
        {
            json.WriteString("decision", explanation.Decision);
            json.WriteRounded("probability", explanation.Probability);
            json.WriteObjects("features", explanation.Reasons, reason =>
            {
                json.WriteString("predicate", reason.Predicate);
                json.WriteRounded("weight", reason.Weight);
            });
        });
}
