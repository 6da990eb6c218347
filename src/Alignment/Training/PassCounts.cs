using MtPrep.Alignment.Tables;
using MtPrep.Core.Workers;

namespace MtPrep.Alignment.Training;

/// <summary>
/// All that the E step gathers on one shard, shared by its threads, and the merge of all shards' into the next model.
/// </summary>
internal sealed class PassCounts
{
    // The labels of the forward table come first, then those of a reverse table of its own, then the statistics.
    private const int ReverseLabels = LinkCounts.LabelCount;
    private const int StatisticsLabel = 2 * LinkCounts.LabelCount;

    private readonly long[] _statistics;
    private readonly CountSink _sink;

    public PassCounts(AlignmentModel model, long bytes, CountSink sink)
    {
        LinkCounts Start(int firstLabel) =>
            new(model.Source, model.Target, bytes / model.TableCount, (label, run) => sink(firstLabel + label, run));
        (Model, _sink, _statistics) = (model, sink, new long[StatisticCountOf(model)]);
        Forward = Start(0);
        Reverse = model.IsJoint ? Forward : Start(ReverseLabels);
    }

    public AlignmentModel Model { get; }

    public LinkCounts Forward { get; }

    public LinkCounts Reverse { get; }

    /// <summary>The position models' statistics stand in one array, the forward model's first.</summary>
    public int ForwardStatisticCount => Model.Forward?.Positions.StatisticCount ?? 0;

    public int StatisticCount => _statistics.Length;

    /// <summary>The M step, over the runs of every shard.</summary>
    public static AlignmentModel Maximize(
        AlignmentModel model,
        CountSource runs,
        BilingualDictionary dictionary,
        TableLimits limits,
        Work work
    )
    {
        float[] statistics = Array.ConvertAll(
            CountRuns.Dense(runs(StatisticsLabel), StatisticCountOf(model)),
            FixedPoint.ToSingle
        );
        int split = model.Forward?.Positions.StatisticCount ?? 0;
        CountSource known = dictionary.ToRuns(model.Source, model.Target);
        TranslationTable Table(int firstLabel) =>
            TranslationTable.From(
                TableCounts.Merge(
                    model.Source,
                    model.Target,
                    label => runs(firstLabel + label).Concat(known(label)),
                    limits with
                    {
                        Pairs = limits.Pairs / model.TableCount,
                    },
                    work
                ),
                work
            );
        DirectionalModel? forward = model.Forward is null
            ? null
            : new(Table(0), model.Forward.Positions.Reestimate(statistics.AsSpan(..split)));
        DirectionalModel? reverse = model.Reverse is null
            ? null
            : new(
                model.IsJoint ? forward!.Table : Table(ReverseLabels),
                model.Reverse.Positions.Reestimate(statistics.AsSpan(split..))
            );
        return new AlignmentModel(forward, reverse);
    }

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

    /// <summary>Hands all that is left to the sink, once every <see cref="BlockCounter"/> is closed.</summary>
    public void Close(Work work)
    {
        foreach (LinkCounts table in new[] { Forward, Reverse }.Distinct())
        {
            table.Close(work);
        }

        _sink(StatisticsLabel, CountRuns.Sparse(_statistics));
    }

    private static int StatisticCountOf(AlignmentModel model) =>
        (model.Forward?.Positions.StatisticCount ?? 0) + (model.Reverse?.Positions.StatisticCount ?? 0);
}
