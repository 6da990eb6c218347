using MtPrep.Core.Yaml;
using YamlDotNet.RepresentationModel;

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
    public static RunPlan Expand(ExperimentConfig config, YamlNode? sweep, ConfigText yaml, ConfigBinder binder)
    {
        var single = new RunPlan([], [new Variant(config, [])]);
        return sweep is null || ConfigText.IsNull(sweep)
            ? single
            : Axes(sweep, parent: null, yaml).Aggregate(single, (plan, axis) => plan.Crossed(axis, yaml, binder));
    }

    /// <summary>The keys, which may be dotted or nested, each with its list.</summary>
    private static IEnumerable<ConfigEntry> Axes(YamlNode node, ConfigEntry? parent, ConfigText yaml) =>
        node switch
        {
            YamlMappingNode map => yaml.Entries(map).SelectMany(entry =>
                Axes(entry.Value, parent is null ? entry : entry with { Key = $"{parent.Key}.{entry.Key}" }, yaml)
            ),
            YamlSequenceNode { Children.Count: > 0 } when parent is not null => [parent],
            _ => throw yaml.Error(node.Start, "a sweep lists the values of each key, as in 'alignment.threshold: [0.4, 0.5]'."),
        };

    /// <summary>Only a value that the binder has accepted comes here, so it is small.</summary>
    private static string Describe(YamlNode value) =>
        value switch
        {
            YamlSequenceNode list => $"[{string.Join(", ", list.Select(Describe))}]",
            YamlMappingNode map => $"{{{string.Join(", ", map.Select(entry => $"{entry.Key}: {Describe(entry.Value)}"))}}}",
            _ => ConfigText.TextOf(value) ?? "null",
        };

    /// <summary>Each of these runs with each value of one more key.</summary>
    private RunPlan Crossed(ConfigEntry axis, ConfigText yaml, ConfigBinder binder)
    {
        IList<YamlNode> values = ((YamlSequenceNode)axis.Value).Children;
        if (axis.Key.Split('.')[0] is "executor" or "slurm" or "memory_budget" or "shard_pairs")
        {
            throw yaml.Error(axis.Place, $"'{axis.Key}' is the same for all runs of a sweep. Set it outside 'sweep:'.");
        }

        if (SweptKeys.Contains(axis.Key))
        {
            throw yaml.Error(axis.Place, $"'{axis.Key}' is swept twice. Keep one.");
        }

        if ((long)Variants.Count * values.Count > MaxVariants)
        {
            throw yaml.Error(axis.Place, $"the sweep has more than {MaxVariants} runs. Sweep fewer values.");
        }

        IEnumerable<Variant> variants =
            from variant in Variants
            from value in values
            let config = binder.Apply(variant.Config, axis with { Value = value })
            select new Variant(config, [.. variant.Values, Describe(value)]);
        return new RunPlan([.. SweptKeys, axis.Key], [.. variants]);
    }
}
