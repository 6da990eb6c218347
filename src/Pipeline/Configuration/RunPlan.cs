using MtPrep.Core.Yaml;

namespace MtPrep.Pipeline.Configuration;

/// <summary>One run, and the value that it gives each swept key.</summary>
internal sealed record Variant(ExperimentConfig Config, IReadOnlyList<string> Values);

/// <summary>The runs that a configuration asks for: one, or each combination of the lists under <c>sweep:</c>.</summary>
internal sealed record RunPlan(IReadOnlyList<string> SweptKeys, IReadOnlyList<Variant> Variants)
{
    public const string SweepKey = "sweep";
    public const string SweepDescription = "Lists of values by dotted key. Each combination is run, in a folder of its own.";

    private const int MaxVariants = 1000;

    public bool IsSweep => SweptKeys.Count > 0;

    /// <summary>For the settings that no sweep may change.</summary>
    public ExperimentConfig Shared => Variants[0].Config;

    /// <summary>The first key changes slowest.</summary>
    public static RunPlan Expand(ExperimentConfig config, ConfigNode? sweep, ConfigBinder binder)
    {
        var single = new RunPlan([], [new Variant(config, [])]);
        return sweep is null or ScalarNode { Text: null }
            ? single
            : Axes(sweep, key: null).Aggregate(single, (plan, axis) => plan.Crossed(axis.Key, axis.Values, binder));
    }

    /// <summary>Keys may be dotted or nested.</summary>
    private static IEnumerable<(ScalarNode Key, ListNode Values)> Axes(ConfigNode node, ScalarNode? key) =>
        node switch
        {
            MapNode map => map.Entries.SelectMany(entry =>
                Axes(entry.Value, key is null ? entry.Key : entry.Key with { Text = $"{key.Text}.{entry.Key.Text}" })
            ),
            ListNode { Items.Count: > 0 } values when key is not null => [(key, values)],
            _ => throw node.Error("a sweep gives each key a list of values, as in 'alignment.threshold: [0.4, 0.5]'."),
        };

    /// <summary>Only a value that the binder has accepted comes here, so it is small.</summary>
    private static string Describe(ConfigNode value) =>
        value switch
        {
            ListNode list => $"[{string.Join(", ", list.Items.Select(Describe))}]",
            MapNode map => $"{{{string.Join(", ", map.Entries.Select(entry => $"{entry.Key.Text}: {Describe(entry.Value)}"))}}}",
            _ => ((ScalarNode)value).Text ?? "null",
        };

    /// <summary>Each of these runs with each value of one more key.</summary>
    private RunPlan Crossed(ScalarNode key, ListNode values, ConfigBinder binder)
    {
        string name = key.Text!;
        if (name.Split('.')[0] is "executor" or "slurm" or "memory_budget" or "shard_pairs")
        {
            throw key.Error($"'{name}' is the same for all runs of a sweep. Set it outside 'sweep:'.");
        }

        if (SweptKeys.Contains(name))
        {
            throw key.Error($"'{name}' is swept twice. Keep one.");
        }

        if ((long)Variants.Count * values.Items.Count > MaxVariants)
        {
            throw key.Error($"the sweep has more than {MaxVariants} runs. Sweep fewer values.");
        }

        IEnumerable<Variant> variants =
            from variant in Variants
            from value in values.Items
            let config = binder.Apply(variant.Config, new MapNode(key.Where, [(key, value)]))
            select new Variant(config, [.. variant.Values, Describe(value)]);
        return new RunPlan([.. SweptKeys, name], [.. variants]);
    }
}
