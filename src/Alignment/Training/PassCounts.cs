using MtPrep.Text;

namespace MtPrep.Alignment;

/// <summary>All that one E step gathers, shared by its threads, and the M step that turns it into the next model.</summary>
internal sealed class PassCounts
{
    private readonly long[] _statistics;

    public PassCounts(AlignmentModel model, BilingualDictionary dictionary)
    {
        Model = model;
        Forward = dictionary.ToCounts(model.Source, model.Target);
        Reverse = model.IsJoint ? Forward : dictionary.ToCounts(model.Source, model.Target);
        ForwardStatisticCount = model.Forward?.Positions.StatisticCount ?? 0;
        _statistics = new long[ForwardStatisticCount + (model.Reverse?.Positions.StatisticCount ?? 0)];
    }

    public AlignmentModel Model { get; }

    public LinkCounts Forward { get; }

    public LinkCounts Reverse { get; }

    /// <summary>The position models' statistics stand in one array, the forward model's first.</summary>
    public int ForwardStatisticCount { get; }

    public int StatisticCount => _statistics.Length;

    public void AddStatistics(ReadOnlySpan<float> statistics)
    {
        for (int i = 0; i < statistics.Length; i++)
        {
            if (statistics[i] != 0)
            {
                Interlocked.Add(ref _statistics[i], FixedPoint.From(statistics[i]));
            }
        }
    }

    public AlignmentModel Maximize(Work work)
    {
        float[] statistics = Array.ConvertAll(_statistics, FixedPoint.ToSingle);
        DirectionalModel? forward = Model.Forward is null
            ? null
            : new(
                TranslationTable.From(Forward, work),
                Model.Forward.Positions.Reestimate(statistics.AsSpan(..ForwardStatisticCount))
            );
        DirectionalModel? reverse = Model.Reverse is null
            ? null
            : new(
                Model.IsJoint ? forward!.Table : TranslationTable.From(Reverse, work),
                Model.Reverse.Positions.Reestimate(statistics.AsSpan(ForwardStatisticCount..))
            );
        return new AlignmentModel(forward, reverse);
    }
}
