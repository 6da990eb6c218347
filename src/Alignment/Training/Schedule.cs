namespace MtPrep.Alignment;

/// <summary>One pass of EM, over every <paramref name="Stride"/>-th pair.</summary>
internal readonly record struct Pass(AlignmentMethod Method, int Stride);

/// <summary>
/// Plans the passes. Early passes only need to learn the common words, so they run on samples that grow; rare words then find their
/// links by position, stem and spelling in one pass over everything.
/// </summary>
internal static class Schedule
{
    private const long FirstSampleTokens = 400_000;

    /// <summary>Below this many tokens, Model 1 has too little evidence to settle in two passes.</summary>
    private const long SmallCorpusTokens = 100_000;

    private const int SampleGrowth = 6;

    public static List<Pass> For(AlignmentOptions options, long sourceTokens)
    {
        AlignmentMethod[] methods = options.Method == AlignmentMethod.Model1 ? [options.Method] : [AlignmentMethod.Model1, options.Method];
        if (options.Passes is int passes)
        {
            return [.. methods.SelectMany(method => Enumerable.Repeat(new Pass(method, 1), passes))];
        }

        // Agreement sharpens the table in a pass or two; a direction on its own needs the usual five.
        bool joint = options.Directions == Directions.Joint;
        int stride = (int)Math.Max(sourceTokens / FirstSampleTokens, 1);
        List<Pass> plan = [.. Enumerable.Repeat(new Pass(AlignmentMethod.Model1, stride), !joint ? 5 : sourceTokens < SmallCorpusTokens ? 3 : 2)];
        plan.AddRange(methods.Skip(1).SelectMany(method => Enumerable.Repeat(new Pass(method, stride), joint ? 2 : 4)));
        while ((stride /= SampleGrowth) > 2)
        {
            plan.Add(new Pass(options.Method, stride));
        }

        return [.. plan, new Pass(options.Method, 1)];
    }
}
