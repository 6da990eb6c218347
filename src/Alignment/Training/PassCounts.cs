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
    // Each of the one or two tables has its own run of labels, and the statistics follow.
    private const int StatisticsLabel = 2 * LinkCounts.LabelCount;

    private readonly long[] _statistics;
    private readonly CountSink _sink;

    public PassCounts(AlignmentModel model, long bytes, CountSink sink)
    {
        CountSink SinkOf(int table) => (label, run) => sink(LabelOf(table, label), run);
        LinkCounts Start(int table) => new(model.Source, model.Target, bytes / model.TableCount, SinkOf(table));
        Model = model;
        _sink = sink;
        _statistics = new long[StatisticCountOf(ModelFrame.Of(model))];
        Tables = [.. Enumerable.Range(0, model.TableCount).Select(Start)];
    }

    public AlignmentModel Model { get; }

    /// <summary>For each of the model's tables.</summary>
    public LinkCounts[] Tables { get; }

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
        TranslationTable MergeTable(int table)
        {
            CountSource tableRuns = label => runs(LabelOf(table, label)).Concat(dictionaryRuns(label));
            return TranslationTable.From(TableCounts.Merge(model.Source, model.Target, tableRuns, limitsOfEach, work), work);
        }

        long[] sums = CountRuns.Dense(runs(StatisticsLabel), StatisticCountOf(model));
        float[] statistics = Array.ConvertAll(sums, FixedPoint.ToSingle);
        int split = StatisticCountOf(model.Forward);
        return AlignmentModel.Of(
            [.. Enumerable.Range(0, model.TableCount).Select(MergeTable)],
            model.Forward?.Reestimate(statistics.AsSpan(..split)),
            model.Reverse?.Reestimate(statistics.AsSpan(split..))
        );
    }

    /// <summary>The counts of these tables under one label, as a pass would give them. They come with no statistics.</summary>
    public static PairCount[] RunOf(TableCounts[] tables, int label) =>
        label == StatisticsLabel ? [] : tables[label / LinkCounts.LabelCount].RunOf(label % LinkCounts.LabelCount);

    /// <summary>A pass's runs, and the links of the pairs that it skipped. Positions are learned from it alone.</summary>
    public static CountSource WithKept(CountSource runs, CountSource kept) =>
        label => label == StatisticsLabel ? runs(label) : runs(label).Concat(kept(label));

    public void AddStatistics(ReadOnlySpan<long> statistics)
    {
        for (int i = 0; i < statistics.Length; i++)
        {
            Interlocked.Add(ref _statistics[i], statistics[i]);
        }
    }

    /// <summary>Hands all that is left to the sink, once every <see cref="BlockCounter"/> is closed.</summary>
    public void Close(Work work)
    {
        foreach (LinkCounts table in Tables)
        {
            table.Close(work);
        }

        _sink(StatisticsLabel, CountRuns.Sparse(_statistics));
    }

    private static int LabelOf(int table, int label) => (table * LinkCounts.LabelCount) + label;

    private static int StatisticCountOf(ModelFrame model) => StatisticCountOf(model.Forward) + StatisticCountOf(model.Reverse);

    private static int StatisticCountOf(IPositionModel? positions) => positions?.StatisticCount ?? 0;
}
