using System.Text;
using MtPrep.Core.Errors;
using MtPrep.Core.Files;
using MtPrep.Core.Workers;
using MtPrep.Core.Yaml;
using MtPrep.Corpora.Input;
using MtPrep.Models.Context.Kinds;

namespace MtPrep.Pipeline.Configuration;

/// <summary>Reads the YAML that describes an experiment.</summary>
internal static class ConfigFile
{
    /// <summary>Reads a file, then applies <c>key=value</c> overrides, whose paths are relative to the current folder.</summary>
    public static RunPlan Load(string path, IEnumerable<string> overrides, IReadOnlyList<IModelKind> kinds)
    {
        ConfigNode root = new ConfigParser(ReadText(path), line => new Location(path, line).ToString()).Parse();
        (ConfigNode settings, ConfigNode? sweep) = SeparateSweep(root);

        var defaults = new ExperimentConfig(kinds);
        string folder = Path.GetDirectoryName(Path.GetFullPath(ShellPath.Of(path)))!;
        var binder = new ConfigBinder(folder, new KeySuggestions(defaults, [RunPlan.SweepKey]));
        ExperimentConfig config = OptionYaml.Override(binder.Apply(defaults, settings), overrides, RunPlan.SweepKey);
        var plan = RunPlan.Expand(config, sweep, binder);
        foreach (Variant variant in plan.Variants)
        {
            if (variant.Config.Conflict() is { } problem)
            {
                throw root.Error(problem);
            }
        }

        return plan;
    }

    /// <summary>A second <c>sweep:</c> stays among the settings, where it is refused.</summary>
    private static (ConfigNode Settings, ConfigNode? Sweep) SeparateSweep(ConfigNode root)
    {
        if (root is not MapNode map)
        {
            return (root, null);
        }

        (ScalarNode? key, ConfigNode? sweep) = map.Entries.FirstOrDefault(entry => entry.Key.Text == RunPlan.SweepKey);
        return (map with { Entries = [.. map.Entries.Where(entry => !ReferenceEquals(entry.Key, key))] }, sweep);
    }

    private static string ReadText(string path)
    {
        using var lines = LineReader.Open(path, Work.Silent.Monitor);
        var text = new StringBuilder();
        foreach (string line in lines.ReadLines())
        {
            text.Append(line).Append('\n');
            if (text.Length > ConfigParser.MaxCharacters)
            {
                throw new ConfigurationException(
                    $"{path}: is over {ConfigParser.MaxCharacters >> 20} MiB, too large for a configuration. Is it the corpus?"
                );
            }
        }

        return text.ToString();
    }
}
