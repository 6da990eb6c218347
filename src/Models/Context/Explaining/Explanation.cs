using MtPrep.Models.Context.Learning;

namespace MtPrep.Models.Context.Explaining;

/// <summary>A feature that held at a decision.</summary>
internal readonly record struct Reason(string Predicate, float Weight)
{
    /// <summary>For a predicate that <see cref="PlainWords"/> cannot say on its own.</summary>
    public string? InWords { get; init; }
}

/// <summary>One decision, and the features behind it, strongest first.</summary>
internal sealed record Explanation(string Decision, float Probability, Reason[] Reasons)
{
    /// <summary>Whether the words at −1 and +1 are the two ends of a phrase.</summary>
    public bool IsPhrase { get; init; }

    /// <summary>What a second model said about the same decision.</summary>
    public Explanation? Also { get; init; }

    public static Explanation Of(string decision, ContextModel model, Example choice)
    {
        float[] probabilities = new float[model.Model.Outcomes.Count];
        model.Predict(choice.Passage, choice.Focus, probabilities);
        IEnumerable<Reason> reasons = model
            .WeightsAt(choice.Passage, choice.Focus, choice.Outcome)
            .Select(feature => new Reason(feature.Predicate, feature.Weight))
            .OrderByDescending(reason => Math.Abs(reason.Weight));
        return new Explanation(decision, probabilities[choice.Outcome], [.. reasons]);
    }
}
