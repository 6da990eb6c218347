using MtPrep.Core.Errors;
using MtPrep.Core.Files;
using MtPrep.Core.Options;
using YamlDotNet.RepresentationModel;

namespace MtPrep.Core.Yaml;

/// <summary>Applies YAML to options, checking each key and value. Paths are relative to <paramref name="folder"/>.</summary>
internal sealed class ConfigBinder(ConfigText yaml, string folder, KeySuggestions suggestions)
{
    public T Apply<T>(T options, YamlNode node)
        where T : OptionSet => (T)BindSection(options, node, prefix: "");

    public T Apply<T>(T options, ConfigEntry entry)
        where T : OptionSet => (T)BindEntry(options, entry, prefix: "");

    private OptionSet BindSection(OptionSet section, YamlNode node, string prefix)
    {
        if (node is YamlMappingNode map)
        {
            return yaml.Entries(map).Aggregate(section, (bound, entry) => BindEntry(bound, entry, prefix));
        }

        string under = prefix == "" ? "" : $" under '{prefix.TrimEnd('.')}'";
        return ConfigText.IsNull(node)
            ? section
            : throw yaml.Error(node.Start, $"expected keys{under}, such as '{Setting.Of(section).First().Key}:'.");
    }

    private OptionSet BindEntry(OptionSet section, ConfigEntry entry, string prefix)
    {
        string[] path = entry.Key.Split('.', 2);
        string name = path[0];
        string? rest = path.ElementAtOrDefault(1);
        Setting? setting = Setting.Of(section).FirstOrDefault(known => known.Key == name);
        if (setting is null || (rest is not null && !setting.IsSection))
        {
            string meant = suggestions.For(name, section, prefix);
            throw yaml.Error(entry.Place, $"unknown key '{prefix}{Excerpt.Of(entry.Key)}'. Did you mean '{meant}'?");
        }

        if (setting.IsSection)
        {
            OptionSet inner = rest is null
                ? BindSection(setting.SectionIn(section), entry.Value, $"{prefix}{name}.")
                : BindEntry(setting.SectionIn(section), entry with { Key = rest }, $"{prefix}{name}.");
            return setting.With(section, inner);
        }

        try
        {
            return setting.With(section, ValueOf(setting, entry.Value));
        }
        catch (FormatException error)
        {
            throw yaml.Error(entry.Value.Start, $"{prefix}{name}: {error.Message}");
        }
    }

    private object? ValueOf(Setting setting, YamlNode node) =>
        node switch
        {
            _ when ConfigText.IsNull(node) && setting.IsOptional => null,
            _ when ConfigText.IsNull(node) && setting.IsList && setting.IsPath => Array.Empty<string>(),
            YamlScalarNode when setting.IsList => new[] { (string)ItemOf(setting, node) },
            YamlSequenceNode list when setting.IsList => list.Select(item => (string)ItemOf(setting, item)).ToArray(),
            _ => ItemOf(setting, node),
        };

    private object ItemOf(Setting setting, YamlNode node)
    {
        if (ConfigText.TextOf(node) is not { } text || (setting.IsPath && (text == "" || text.Contains('\0'))))
        {
            throw new FormatException($"expected {setting.Expected}.");
        }

        return setting.IsPath ? Path.GetFullPath(ShellPath.Of(Path.Combine(folder, text))) : setting.Parse(text);
    }
}
