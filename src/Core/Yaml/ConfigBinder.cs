using MtPrep.Core.Errors;
using MtPrep.Core.Files;
using MtPrep.Core.Options;

namespace MtPrep.Core.Yaml;

/// <summary>Applies YAML to options, checking each key and value. Paths are relative to <paramref name="folder"/>.</summary>
internal sealed class ConfigBinder(string folder, KeySuggestions suggestions)
{
    public T Apply<T>(T options, ConfigNode node)
        where T : OptionSet => (T)BindSection(options, node, prefix: "");

    private OptionSet BindSection(OptionSet section, ConfigNode node, string prefix)
    {
        if (node is ScalarNode { Text: null })
        {
            return section;
        }

        if (node is not MapNode map)
        {
            string under = prefix == "" ? "" : $" under '{prefix.TrimEnd('.')}'";
            throw node.Error($"expected keys{under}, such as '{Setting.Of(section).First().Key}:'.");
        }

        HashSet<string> seen = [];
        foreach ((ScalarNode key, ConfigNode value) in map.Entries)
        {
            if (!seen.Add(key.Text!))
            {
                throw key.Error($"'{prefix}{key.Text}' is given twice. Keep one.");
            }

            section = BindKey(section, key, value, prefix);
        }

        return section;
    }

    /// <summary>A key may be a dotted path, as <c>alignment.threshold</c> is.</summary>
    private OptionSet BindKey(OptionSet section, ScalarNode key, ConfigNode value, string prefix)
    {
        string[] path = key.Text!.Split('.', 2);
        string name = path[0];
        string? rest = path.ElementAtOrDefault(1);
        Setting? setting = Setting.Of(section).FirstOrDefault(known => known.Key == name);
        if (setting is null || (rest is not null && !setting.IsSection))
        {
            string meant = suggestions.For(name, section, prefix);
            throw key.Error($"unknown key '{prefix}{Excerpt.Of(key.Text)}'. Did you mean '{meant}'?");
        }

        if (setting.IsSection)
        {
            ConfigNode inner = rest is null ? value : new MapNode(key.Where, [(key with { Text = rest }, value)]);
            return setting.With(section, BindSection(setting.SectionIn(section), inner, $"{prefix}{name}."));
        }

        try
        {
            return setting.With(section, ValueOf(setting, value));
        }
        catch (FormatException error)
        {
            throw value.Error($"{prefix}{name}: {error.Message}");
        }
    }

    private object? ValueOf(Setting setting, ConfigNode node) =>
        node switch
        {
            ScalarNode { Text: null } when setting.IsOptional => null,
            ScalarNode { Text: null } when setting.IsList && setting.IsPath => Array.Empty<string>(),
            ScalarNode when setting.IsList => new[] { (string)ItemOf(setting, node) },
            ListNode list when setting.IsList => list.Items.Select(item => (string)ItemOf(setting, item)).ToArray(),
            _ => ItemOf(setting, node),
        };

    private object ItemOf(Setting setting, ConfigNode node)
    {
        if (node is not ScalarNode { Text: { } text } || (setting.IsPath && (text == "" || text.Contains('\0'))))
        {
            throw new FormatException($"expected {setting.Expected}.");
        }

        return setting.IsPath ? Path.GetFullPath(ShellPath.Of(Path.Combine(folder, text))) : setting.Parse(text);
    }
}
