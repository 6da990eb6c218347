using MtPrep.Alignment.Model;
using MtPrep.Alignment.Positions;
using MtPrep.Alignment.Tables;
using MtPrep.Core.Workers;

namespace MtPrep.Alignment.Training;

/// <summary>
/// All that the E step gathers on one shard, shared by its threads, and the merge of all shards' into the next model.
/// </summary>
internal sealed class PassCounts
{
    // The labels of the forward table come first, then those of a reverse table of its own, then the statistics.
    private const int ForwardLabels = 0;
    private const int ReverseLabels = LinkCounts.LabelCount;
    private const int StatisticsLabel = 2 * LinkCounts.LabelCount;

    private readonly long[] _statistics;
    private readonly CountSink _sink;

    public PassCounts(AlignmentModel model, long bytes, CountSink sink)
    {
        LinkCounts Start(int firstLabel) =>
            new(model.Source, model.Target, bytes / model.TableCount, (label, run) => sink(firstLabel + label, run));
        Model = model;
        _sink = sink;
        _statistics = new long[StatisticCountOf(ModelFrame.Of(model))];
        Forward = Start(ForwardLabels);
        Reverse = model.IsJoint ? Forward : Start(ReverseLabels);
    }

    public AlignmentModel Model { get; }

    public LinkCounts Forward { get; }

    public LinkCounts Reverse { get; }

    /// <summary>The position models' statistics stand in one array, the forward model's first.</summary>
    public int ForwardStatisticCount => StatisticCountOf(Model.Forward?.Positions);

    public int StatisticCount => _statistics.Length;

    /// <summary>The M step, over the runs of every shard.</summary>
    public static AlignmentModel Maximize(
        ModelFrame model,
        CountSource runs,
        BilingualDictionary dictionary,
        TableLimits limits,
        Work work
    )
    {
        CountSource dictionaryRuns = dictionary.ToRuns(model.Source, model.Target);
        TableLimits limitsOfEach = limits with { Pairs = limits.Pairs / model.TableCount };
        TranslationTable MergeTable(int firstLabel)
        {
            CountSource tableRuns = label => runs(firstLabel + label).Concat(dictionaryRuns(label));
            return TranslationTable.From(TableCounts.Merge(model.Source, model.Target, tableRuns, limitsOfEach, work), work);
        }

        long[] sums = CountRuns.Dense(runs(StatisticsLabel), StatisticCountOf(model));
        float[] statistics = Array.ConvertAll(sums, FixedPoint.ToSingle);
        int split = StatisticCountOf(model.Forward);
        DirectionalModel? forward = null;
        if (model.Forward is not null)
        {
            TranslationTable table = MergeTable(ForwardLabels);
            forward = new DirectionalModel(table, model.Forward.Reestimate(statistics.AsSpan(..split)));
        }

        DirectionalModel? reverse = null;
        if (model.Reverse is not null)
        {
            TranslationTable table = model.IsJoint ? forward!.Table : MergeTable(ReverseLabels);
            reverse = new DirectionalModel(table, model.Reverse.Reestimate(statistics.AsSpan(split..)));
        }

        return new AlignmentModel(forward, reverse);
    }

    /// <summary>The counts of two tables, as a pass would give them. They come with no statistics.</summary>
    public static CountSource RunsOf(TableCounts forward, TableCounts reverse) =>
        label =>
            label switch
            {
                < ReverseLabels => [forward.RunOf(label - ForwardLabels)],
                < StatisticsLabel => [reverse.RunOf(label - ReverseLabels)],
                _ => [],
            };

    public void AddStatistics(ReadOnlySpan<double> statistics)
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

    private static int StatisticCountOf(ModelFrame model) => StatisticCountOf(model.Forward) + StatisticCountOf(model.Reverse);

    private static int StatisticCountOf(IPositionModel? positions) => positions?.StatisticCount ?? 0;
}
