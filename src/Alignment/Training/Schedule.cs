namespace MtPrep.Alignment.Training;

/// <summary>One pass of EM, over every <paramref name="Stride"/>-th pair.</summary>
internal sealed record Pass(AlignmentMethod Method, int Stride)
{
    /// <summary>How many pairs are skipped from pair <paramref name="start"/> of the corpus on, before one is counted.</summary>
    public int FirstIn(long start) => Stride - 1 - (int)(start % Stride);
}

/// <summary>
/// Plans the passes. Early passes only need to learn the common words, so they run on samples that grow; rare words then find their
/// links by position, stem and spelling in one pass over everything.
/// </summary>
internal static class Schedule
{
    private const long FirstSampleTokens = 160_000;
    private const long SecondSampleTokens = 400_000;
    private const int SampleGrowth = 6;

    /// <summary>Below this many tokens, Model 1 has too little evidence to settle in two passes.</summary>
    private const long SmallCorpusTokens = 100_000;

    /// <summary>With a sample, the plan is that of a corpus of the sample's size.</summary>
    public static List<Pass> For(AlignmentOptions options, long pairs, long sourceTokens)
    {
        int every = options.Sample is int sample ? (int)(((pairs - 1) / sample) + 1) : 1;
        return [.. For(options, sourceTokens / every).Select(pass => pass with { Stride = pass.Stride * every })];
    }

    private static List<Pass> For(AlignmentOptions options, long sourceTokens)
    {
        AlignmentMethod[] methods = options.Method switch
        {
            AlignmentMethod.Model1 => [AlignmentMethod.Model1],
            AlignmentMethod.Model3 => [AlignmentMethod.Model1, AlignmentMethod.Hmm, AlignmentMethod.Model3],
            _ => [AlignmentMethod.Model1, options.Method],
        };
        if (options.Passes is int passes)
        {
            return [.. methods.SelectMany(method => Enumerable.Repeat(new Pass(method, 1), passes))];
        }

        int StrideFor(long tokens) => (int)Math.Max(sourceTokens / tokens, 1);
        List<Pass> plan =
        [
            .. Enumerable.Repeat(
                new Pass(AlignmentMethod.Model1, StrideFor(FirstSampleTokens)),
                sourceTokens < SmallCorpusTokens ? 3 : 2
            ),
        ];
        plan.AddRange(methods.Skip(1).Select(method => new Pass(method, StrideFor(FirstSampleTokens))));
        for (long tokens = SecondSampleTokens; tokens == SecondSampleTokens || StrideFor(tokens) > 2; tokens *= SampleGrowth)
        {
            plan.Add(new Pass(options.Method, StrideFor(tokens)));
        }

        // Agreement sharpens the table about twice as fast as a direction does on its own.
        return
        [
            .. plan.Append(new Pass(options.Method, 1))
                .SelectMany(pass => Enumerable.Repeat(pass, options.Directions == Directions.Joint ? 1 : 2)),
        ];
    }
}
