using MtPrep.Models.WordSense;

namespace MtPrep;

/// <summary>A word of a target sentence, and what it is likely to translate there.</summary>
public sealed class SensePrediction
{
    internal SensePrediction(TextToken token, RankedWord use)
    {
        Token = token;
        Position = use.Position;
        Renderings = Array.ConvertAll(use.Renderings, rendering => new Prediction(rendering.Text, rendering.Probability));
    }

    /// <summary>The word as it is written.</summary>
    public TextToken Token { get; }

    /// <summary>Its index among the sentence's tokens.</summary>
    public int Position { get; }

    /// <summary>
    /// Source words or phrases, likeliest first. <c>&lt;none&gt;</c> means no translation, and <c>&lt;other&gt;</c> a rare one.
    /// </summary>
    public IReadOnlyList<Prediction> Renderings { get; }
}
