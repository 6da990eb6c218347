using System.Text;
using MtPrep.Core.Errors;
using MtPrep.Core.Files;
using MtPrep.Core.Workers;
using MtPrep.Core.Yaml;
using MtPrep.Corpora.Input;
using MtPrep.Models.Context.Kinds;
using YamlDotNet.RepresentationModel;

namespace MtPrep.Pipeline.Configuration;

/// <summary>Reads the YAML that describes an experiment.</summary>
internal static class ConfigFile
{
    /// <summary>Reads a file, then applies <c>key=value</c> overrides, whose paths are relative to the current folder.</summary>
    public static RunPlan Load(string path, IEnumerable<string> overrides, IReadOnlyList<IModelKind> kinds)
    {
        var yaml = new ConfigText(ReadText(path), line => new Location(path, line).ToString());
        YamlNode settings = yaml.Parse();
        YamlNode? sweep = null;
        (settings as YamlMappingNode)?.Children.Remove(RunPlan.SweepKey, out sweep);

        var defaults = new ExperimentConfig(kinds);
        string folder = Path.GetDirectoryName(Path.GetFullPath(ShellPath.Of(path)))!;
        var binder = new ConfigBinder(yaml, folder, new KeySuggestions(defaults, [RunPlan.SweepKey]));
        ExperimentConfig config = OptionYaml.Override(binder.Apply(defaults, settings), overrides, RunPlan.SweepKey);
        var plan = RunPlan.Expand(config, sweep, yaml, binder);
        foreach (Variant variant in plan.Variants)
        {
            if (variant.Config.Conflict() is { } problem)
            {
                throw yaml.Error(settings.Start, problem);
            }
        }

        return plan;
    }

    private static string ReadText(string path)
    {
        using var lines = LineReader.Open(path, Work.Silent.Monitor);
        var text = new StringBuilder();
        foreach (string line in lines.ReadLines())
        {
            text.Append(line).Append('\n');
            if (text.Length > ConfigText.MaxCharacters)
            {
                throw new ConfigurationException(
                    $"{path}: is over {ConfigText.MaxCharacters >> 20} MiB, too large for a configuration. Is it the corpus?"
                );
            }
        }

        return text.ToString();
    }
}
