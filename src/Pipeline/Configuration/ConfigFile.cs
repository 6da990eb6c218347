using System.Text;
using MtPrep.Core.Errors;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.MaxEnt.Templates;
using MtPrep.Models.Reordering;
using MtPrep.Text.Input;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace MtPrep.Pipeline;

/// <summary>Reads and writes the YAML that describes an experiment.</summary>
internal static class ConfigFile
{
    /// <summary>
    /// Reads a file, then applies <c>key=value</c> <paramref name="overrides"/>, whose paths are relative to the current folder.
    /// </summary>
    public static Plan Load(string path, IEnumerable<string> overrides)
    {
        ConfigNode root = ConfigNode.Parse(ReadText(path), line => new Location(path, line).ToString());
        ConfigNode? sweep = null;
        if (root is MapNode map && map.Entries.FirstOrDefault(entry => entry.Key.Text == Plan.SweepKey) is ({ } key, var value))
        {
            (sweep, root) = (value, map with { Entries = [.. map.Entries.Where(entry => !ReferenceEquals(entry.Key, key))] });
        }

        var binder = new ConfigBinder(Path.GetDirectoryName(Path.GetFullPath(path))!);
        ExperimentConfig config = Override(binder.Apply(new ExperimentConfig(), root), overrides);
        var plan = Plan.Expand(config, sweep, binder);
        return
            plan.Variants.Select(variant => Conflict(variant.Config)).FirstOrDefault(problem => problem is not null) is { } first
            ? throw root.Error(first)
            : plan;
    }

    public static T Override<T>(T options, IEnumerable<string> assignments)
        where T : class =>
        assignments.Select(ParseOverride).Aggregate(options, new ConfigBinder(Environment.CurrentDirectory).Apply);

    /// <summary>
    /// Every setting with its value. A <paramref name="portable"/> text has only what results depend on, and no folders.
    /// </summary>
    public static string Format(object options, bool portable = false)
    {
        var text = new StringWriter { NewLine = "\n" };
        var emitter = new Emitter(text, EmitterSettings.Default.WithNewLine("\n").WithIndentedSequences());
        ParsingEvent[] events =
        [
            new StreamStart(),
            new DocumentStart(),
            .. Section(options, portable),
            new DocumentEnd(isImplicit: true),
            new StreamEnd(),
        ];
        Array.ForEach(events, emitter.Emit);
        return text.ToString();
    }

    private static string ReadText(string path)
    {
        using var lines = LineReader.Open(path, Work.Silent.Monitor);
        var text = new StringBuilder();
        foreach (string line in lines.ReadLines())
        {
            if (text.Append(line).Append('\n').Length > ConfigNode.MaxCharacters)
            {
                throw new ConfigurationException(
                    $"{path}: is over {ConfigNode.MaxCharacters >> 20} MiB, too large for a configuration. Is it the corpus?"
                );
            }
        }

        return text.ToString();
    }

    private static ConfigNode ParseOverride(string assignment)
    {
        string where = $"--set {Excerpt.Of(assignment)}";
        if (assignment.Split('=', 2) is not [var key, var value])
        {
            throw new ConfigurationException($"{where}: expected key=value, as in --set corpus.limit=1000.");
        }

        bool isYaml = value is "null" or ['[' or '"', ..];
        return new MapNode(
            where,
            [(new ScalarNode(where, key), isYaml ? ConfigNode.Parse(value, _ => where) : new ScalarNode(where, value))]
        );
    }

    /// <summary>What is wrong with settings that are each valid.</summary>
    private static string? Conflict(ExperimentConfig config) =>
        config.Corpus is { Builtin: null, NamesFiles: false }
            ? "no corpus. Under 'corpus:', give 'source' and 'target', or 'input'."
        : new TemplateSet(config.WordSense.Templates).Attributes.Intersect(["tag", "shape"]).FirstOrDefault() is { } attribute
            ? $"word_sense.templates: the target is read untagged and in lower case, so it has no {attribute}. Use class."
        : config.Reordering.Patterns.CountBy(pattern => Pattern.Parse(pattern).Text).Any(count => count.Value > 1)
            ? "reordering.patterns: a pattern is given twice. Keep one."
        : config is { Cleaning.MinScore: not null, Alignment.Links: not null }
            ? "cleaning.min_score needs the aligner's scores, and ready-made links have none. Drop one of them."
        : config.Corpus.Conflict("corpus.")
            ?? AlignmentChecks.Conflict(config.Alignment)
            ?? config.Segmentation.Limits.Conflict
            ?? config.Budget.Conflict("memory_budget", MemoryBudget.LeastToRun)
            ?? (config.Executor == Executor.Slurm ? config.Slurm.Conflict(config.MemoryBudget) : null);

    private static IEnumerable<ParsingEvent> Section(object options, bool portable) =>
        [
            new MappingStart(),
            .. Setting
                .Of(options.GetType())
                .Where(setting => !(portable && setting.NoEffectOnResults))
                .SelectMany(setting => Value(setting, setting.ValueIn(options), portable).Prepend(new Scalar(setting.Key))),
            new MappingEnd(),
        ];

    private static IEnumerable<ParsingEvent> Value(Setting setting, object? value, bool portable) =>
        value switch
        {
            null => [new Scalar("null")],
            string text =>
            [
                new Scalar(
                    default,
                    default,
                    setting.IsPath && portable ? Path.GetFileName(text) : text,
                    ScalarStyle.DoubleQuoted,
                    true,
                    true
                ),
            ],
            IEnumerable<string> items =>
            [
                new SequenceStart(default, default, true, SequenceStyle.Any),
                .. items.SelectMany(item => Value(setting, item, portable)),
                new SequenceEnd(),
            ],
            _ => setting.IsSection ? Section(value, portable) : [new Scalar(Setting.Format(value))],
        };
}
