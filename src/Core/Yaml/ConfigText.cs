using MtPrep.Core.Errors;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using YamlDotNet.RepresentationModel;

namespace MtPrep.Core.Yaml;

/// <summary>A key, which may be a dotted path such as <c>alignment.threshold</c>, with the place where it stands.</summary>
internal sealed record ConfigEntry(string Key, Mark Place, YamlNode Value);

/// <summary>One YAML document, whose errors say where they are.</summary>
internal sealed class ConfigText(string yaml, Func<long, string> placeOfLine)
{
    public const int MaxCharacters = 1 << 20;

    private const int MaxDepth = 32;
    private const int MaxValues = 500_000;

    public static bool IsNull(YamlNode node) => node is YamlScalarNode { Style: ScalarStyle.Plain, Value: "" or "~" or "null" };

    public static string? TextOf(YamlNode node) => IsNull(node) ? null : (node as YamlScalarNode)?.Value;

    public ConfigurationException Error(Mark place, string problem) => new($"{placeOfLine(place.Line)}: {problem}");

    public IEnumerable<ConfigEntry> Entries(YamlMappingNode map) =>
        from entry in map
        let key = TextOf(entry.Key) ?? throw Error(entry.Key.Start, "a key must be plain text.")
        select new ConfigEntry(key, entry.Key.Start, entry.Value);

    public YamlNode Parse()
    {
        var events = new Parser(new StringReader(yaml));
        var stream = new YamlStream();
        try
        {
            CheckLimits(events);
            events = new Parser(new StringReader(yaml));
            stream.Load(events);
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException or ArgumentException)
        {
            throw new ConfigurationException(
                $"{placeOfLine(LineOf(error, events))}: not valid YAML: {Excerpt.Printable(error.Message).TrimEnd('.')}. "
                    + "Indent with spaces, give each key once, and quote values that hold : # [ or \\.",
                error
            );
        }

        return stream.Documents switch
        {
            [] => new YamlMappingNode(),
            [var only] => only.RootNode,
            [_, var second, ..] => throw Error(second.RootNode.Start, "a second YAML document starts here. Keep one."),
        };
    }

    /// <summary>The library has no limits: deep nesting, or an alias inside its own anchor, would overflow the stack.</summary>
    private void CheckLimits(Parser events)
    {
        Stack<(AnchorName Anchor, int ValuesBefore)> open = [];
        Dictionary<AnchorName, int> sizes = [];
        int values = 0;
        while (events.MoveNext() && events.Current is { } next)
        {
            if (next is AnchorAlias alias)
            {
                values += sizes.TryGetValue(alias.Value, out int size)
                    ? size
                    : throw Error(next.Start, $"no anchor &{Excerpt.Of(alias.Value.Value)} stands before this alias.");
            }
            else if (next is NodeEvent node)
            {
                sizes.Remove(node.Anchor);
                open.Push((node.Anchor, values++));
            }

            if (next is Scalar or SequenceEnd or MappingEnd)
            {
                (AnchorName anchor, int valuesBefore) = open.Pop();
                sizes[anchor] = values - valuesBefore;
            }

            if (open.Count > MaxDepth)
            {
                throw Error(next.Start, $"nested more than {MaxDepth} levels deep. No setting needs more than four.");
            }

            if (values > MaxValues)
            {
                throw Error(next.Start, $"aliases expand to more than {MaxValues} values. No configuration needs that many.");
            }
        }
    }

    private long LineOf(Exception error, Parser events)
    {
        // The parser blames a tab on the value before it.
        int firstTabbed = Array.FindIndex(yaml.Split('\n'), line => line.TrimStart(' ').StartsWith('\t'));
        if (error.Message.Contains(" tab ") && firstTabbed >= 0)
        {
            return firstTabbed + 1;
        }

        return (error as YamlException)?.Start.Line ?? events.Current?.End.Line ?? 1;
    }
}
