namespace MtPrep.Models.Context.Learning;

/// <summary>How well a model predicts test events, beside a baseline that ignores their context.</summary>
internal sealed record ContextScores(int Events, double Accuracy, double BaselineAccuracy, double Bits, double BaselineBits)
{
    /// <summary>
    /// The baseline gives each outcome its share, and always picks <paramref name="baselineOutcome"/>. The model picks its
    /// likeliest outcome, unless it has another way to <paramref name="choose"/> from the probabilities.
    /// </summary>
    public static ContextScores Measure(
        ContextModel model,
        IEnumerable<Example> examples,
        double[] shares,
        int baselineOutcome,
        Func<float[], int>? choose = null
    )
    {
        float[] probabilities = new float[shares.Length];
        int events = 0;
        double right = 0;
        double baselineRight = 0;
        double bits = 0;
        double baselineBits = 0;
        foreach (Example example in examples)
        {
            events++;
            model.Predict(example.Passage, example.Focus, probabilities);
            int chosen = choose?.Invoke(probabilities) ?? Array.IndexOf(probabilities, probabilities.Max());
            right += example.Outcome == chosen ? 1 : 0;
            baselineRight += example.Outcome == baselineOutcome ? 1 : 0;
            bits -= Math.Log2(Math.Max(probabilities[example.Outcome], float.Epsilon));
            baselineBits -= Math.Log2(shares[example.Outcome]);
        }

        int count = Math.Max(events, 1);
        return new ContextScores(events, right / count, baselineRight / count, bits / count, baselineBits / count);
    }
}
