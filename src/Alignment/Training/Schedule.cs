using MtPrep.Alignment.Options;

namespace MtPrep.Alignment.Training;

/// <summary>
/// Plans the passes. Early passes only need to learn the common words, so they run on samples that grow; rare words then find
/// their links by position, stem and spelling in one pass over everything.
/// </summary>
internal static class Schedule
{
    private const long FirstSampleTokens = 160_000;
    private const long SecondSampleTokens = 400_000;
    private const int SampleGrowth = 6;

    /// <summary>A sample with a shorter stride is so near the whole corpus that the last pass can stand for it.</summary>
    private const int ShortestStride = 3;

    /// <summary>The last sample's counts are those of an earlier model, so they may be at most a quarter of all.</summary>
    private const int ShortestKeptStride = 4;

    /// <summary>Below this many tokens, Model 1 has too little evidence to settle in two passes.</summary>
    private const long SmallCorpusTokens = 100_000;

    /// <summary>With a sample, the plan is that of a corpus of the sample's size.</summary>
    public static List<Pass> For(AlignmentOptions options, long pairs, long sourceTokens)
    {
        int sampleStride = options.Sample is int sample ? (int)(((pairs - 1) / sample) + 1) : 1;
        IEnumerable<Pass> plan = options.Passes is int passes
            ? MethodsUpTo(options.Method).SelectMany(method => Enumerable.Repeat(new Pass(method, Stride: 1), passes))
            : DefaultPlan(options, sourceTokens / sampleStride);
        return [.. plan.Select(pass => pass.OverSample(sampleStride))];
    }

    /// <summary>
    /// A saved aligner has had its early passes. It goes on with samples only if the new corpus is far larger than its own, and
    /// reads a small one twice, which costs little and lets the new words settle.
    /// </summary>
    public static List<Pass> ForUpdate(AlignmentMethod method, int? passes, long savedTokens, long newTokens)
    {
        List<Pass> plan = [];
        long sampleTokens = Math.Max(savedTokens * SampleGrowth, FirstSampleTokens);
        for (; passes is null && newTokens / sampleTokens >= ShortestStride; sampleTokens *= SampleGrowth)
        {
            plan.Add(new Pass(method, (int)(newTokens / sampleTokens)));
        }

        int wholePasses = passes ?? (newTokens < SecondSampleTokens ? 2 : 1);
        return [.. plan, .. Enumerable.Repeat(new Pass(method, Stride: 1), wholePasses)];
    }

    /// <summary>Each model starts from the one before it.</summary>
    private static AlignmentMethod[] MethodsUpTo(AlignmentMethod last) =>
        last switch
        {
            AlignmentMethod.Model1 => [AlignmentMethod.Model1],
            AlignmentMethod.Model3 => [AlignmentMethod.Model1, AlignmentMethod.Hmm, AlignmentMethod.Model3],
            _ => [AlignmentMethod.Model1, last],
        };

    private static IEnumerable<Pass> DefaultPlan(AlignmentOptions options, long sourceTokens)
    {
        int StrideFor(long tokens) => (int)Math.Max(sourceTokens / tokens, 1);

        List<Pass> plan = [];
        foreach (AlignmentMethod method in MethodsUpTo(options.Method))
        {
            int passes = method == AlignmentMethod.Model1 ? Model1Passes(sourceTokens) : 1;
            plan.AddRange(Enumerable.Repeat(new Pass(method, StrideFor(FirstSampleTokens)), passes));
        }

        long sampleTokens = SecondSampleTokens;
        do
        {
            plan.Add(new Pass(options.Method, StrideFor(sampleTokens)));
            sampleTokens *= SampleGrowth;
        } while (StrideFor(sampleTokens) >= ShortestStride);

        // Agreement sharpens the table about twice as fast as a direction does on its own.
        var whole = new Pass(options.Method, Stride: 1);
        return options.Directions == Directions.Joint
            ? [.. plan, whole with { KeptStride = plan[^1].Stride >= ShortestKeptStride ? plan[^1].Stride : null }]
            : plan.Append(whole).SelectMany(pass => Enumerable.Repeat(pass, 2));
    }

    private static int Model1Passes(long sourceTokens) => sourceTokens < SmallCorpusTokens ? 3 : 2;
}
