using MtPrep.Core.Errors;
using MtPrep.Core.Options;

namespace MtPrep.Pipeline;

/// <summary>Applies YAML to options records, checking each key and value. Paths are taken relative to <paramref name="folder"/>.</summary>
internal sealed class ConfigBinder(string folder)
{
    public T Apply<T>(T options, ConfigNode node)
        where T : class => (T)BindSection(options, node, prefix: "");

    private static IEnumerable<string> AllKeys(Type options, string prefix) =>
        Setting
            .Of(options)
            .SelectMany(setting =>
                (setting.IsSection ? AllKeys(setting.Type, $"{prefix}{setting.Key}.") : []).Prepend(prefix + setting.Key)
            );

    /// <summary>The same key in another section, if it is only misplaced; otherwise the closest spelling in this one.</summary>
    private static string Nearest(string key, Type section, string prefix)
    {
        string closest = Setting
            .Of(section)
            .Select(setting => setting.Key)
            .Concat(section == typeof(ExperimentConfig) ? [Plan.SweepKey] : [])
            .MinBy(known => EditDistance(key[..Math.Min(key.Length, 100)], known))!;
        string? elsewhere = AllKeys(prefix == "" ? section : typeof(ExperimentConfig), "")
            .FirstOrDefault(known => $".{known}".EndsWith($".{key}", StringComparison.Ordinal));
        return elsewhere ?? prefix + closest;
    }

    private static int EditDistance(string a, string b)
    {
        int[] row = [.. Enumerable.Range(0, b.Length + 1)];
        foreach (char letter in a)
        {
            for (int j = 1, diagonal = row[0]++; j <= b.Length; j++)
            {
                (diagonal, row[j]) = (
                    row[j],
                    Math.Min(Math.Min(row[j], row[j - 1]) + 1, diagonal + (letter == b[j - 1] ? 0 : 1))
                );
            }
        }

        return row[^1];
    }

    private object BindSection(object section, ConfigNode node, string prefix)
    {
        if (node is not MapNode map)
        {
            return node is ScalarNode { Text: null }
                ? section
                : throw node.Error(
                    $"expected keys{(prefix == "" ? "" : $" under '{prefix[..^1]}'")}, such as '{Setting.Of(section.GetType()).First().Key}:'."
                );
        }

        HashSet<string> seen = [];
        foreach ((ScalarNode key, ConfigNode value) in map.Entries)
        {
            section = seen.Add(key.Text!)
                ? BindKey(section, key, value, prefix)
                : throw key.Error($"'{prefix}{key.Text}' is given twice. Keep one.");
        }

        return section;
    }

    /// <summary>A key may be a dotted path, as <c>alignment.threshold</c> is.</summary>
    private object BindKey(object section, ScalarNode key, ConfigNode value, string prefix)
    {
        string[] path = key.Text!.Split('.', 2);
        Setting? setting = Setting.Of(section.GetType()).FirstOrDefault(known => known.Key == path[0]);
        if (setting is null || (path.Length > 1 && !setting.IsSection))
        {
            throw key.Error(
                $"unknown key '{prefix}{Excerpt.Of(key.Text)}'. Did you mean '{Nearest(path[0], section.GetType(), prefix)}'?"
            );
        }

        try
        {
            return setting.With(
                section,
                path is [_, var rest]
                        ? BindKey(setting.ValueIn(section)!, key with { Text = rest }, value, $"{prefix}{setting.Key}.")
                    : setting.IsSection ? BindSection(setting.ValueIn(section)!, value, $"{prefix}{setting.Key}.")
                    : ValueOf(setting, value)
            );
        }
        catch (FormatException error)
        {
            throw value.Error($"{prefix}{setting.Key}: {error.Message}");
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

    private object ItemOf(Setting setting, ConfigNode node) =>
        node switch
        {
            ScalarNode { Text: { Length: > 0 } text } when setting.IsPath && !text.Contains('\0') => Path.GetFullPath(
                text,
                folder
            ),
            ScalarNode { Text: { } text } when !setting.IsPath => setting.Parse(text),
            _ => throw new FormatException($"expected {setting.Expected()}."),
        };
}
