namespace MtPrep.MaxEnt.Growth;

/// <summary>A model's size after one step of growth, and the bits an event that it needed.</summary>
internal readonly record struct GrowthPoint(int Features, double TrainingBits, double HeldOutBits);

/// <summary>How a model grew, without its features. It is the one after <paramref name="BestStep"/>.</summary>
internal sealed record GrowthTrace(IReadOnlyList<GrowthPoint> Steps, int BestStep, string Reason)
{
    public GrowthPoint Best => Steps[BestStep];

    public static GrowthTrace Of(GrowthHistory history)
    {
        List<GrowthPoint> points = [];
        int features = 0;
        foreach (GrowthStep step in history.Steps)
        {
            features += step.Added.Count;
            points.Add(new GrowthPoint(features, step.TrainingBits, step.HeldOutBits));
        }

        return new GrowthTrace(points, history.BestStep, history.Reason);
    }
}
