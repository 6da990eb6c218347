using System.CommandLine;
using System.Text.RegularExpressions;

namespace MtPrep.Cli.Display;

/// <summary>
/// The library names a setting by its key, in backquotes: <c>`skip_lines`</c>, or with a value, <c>`quoted: no`</c>. Where a
/// command has a flag for that key, its user sees the flag.
/// </summary>
internal sealed partial class FlagSpelling(Command command)
{
    public string ApplyTo(string message) =>
        message.Contains('`') ? Key().Replace(message, key => HasFlag(FlagOf(key)) ? Spell(key) : key.Value) : message;

    private static string FlagOf(Match key) => "--" + key.Groups["key"].Value.Replace('_', '-');

    private static string Spell(Match key) =>
        key.Groups["value"].Value is "" or "true" ? FlagOf(key) : $"{FlagOf(key)} {key.Groups["value"].Value}";

    [GeneratedRegex("`(?<key>[a-z_]+)(: (?<value>[^`]+))?`")]
    private static partial Regex Key();

    private bool HasFlag(string flag) => command.Options.Any(option => option.Name == flag);
}
