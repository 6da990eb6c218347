using MtPrep.Core.Errors;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace MtPrep.Core.Yaml;

/// <summary>
/// Parses one YAML document. An alias shares its anchor's node, and the size that it would expand to is limited.
/// </summary>
internal sealed class ConfigParser(string yaml, Func<long, string> placeOfLine)
{
    public const int MaxCharacters = 1 << 20;

    private const int MaxDepth = 32;
    private const int MaxValues = 500_000;

    private readonly Parser _parser = new(new StringReader(yaml));
    private readonly Dictionary<AnchorName, ConfigNode> _anchors = [];

    public ConfigNode Parse()
    {
        try
        {
            return ReadDocument();
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException)
        {
            throw new ConfigurationException(
                $"{placeOfLine(LineOf(error))}: not valid YAML: {error.Message.TrimEnd('.')}. "
                    + "Indent with spaces, and quote values that hold : # [ or \\.",
                error
            );
        }
    }

    private static ScalarNode KeyOf(ConfigNode node) =>
        node is ScalarNode { Text: not null } key ? key : throw node.Error("a key must be plain text.");

    private long LineOf(Exception error)
    {
        // The parser blames a tab on the value before it.
        int firstTabbed = Array.FindIndex(yaml.Split('\n'), line => line.TrimStart(' ').StartsWith('\t'));
        if (error.Message.Contains(" tab ") && firstTabbed >= 0)
        {
            return firstTabbed + 1;
        }

        return (error as YamlException)?.Start.Line ?? _parser.Current?.End.Line ?? 1;
    }

    private ConfigNode ReadDocument()
    {
        _parser.Consume<StreamStart>();
        if (!_parser.TryConsume<DocumentStart>(out _))
        {
            return new ScalarNode(placeOfLine(1), null);
        }

        ConfigNode root = ReadNode(depth: 0);
        _parser.Consume<DocumentEnd>();
        return _parser.Accept<StreamEnd>(out _)
            ? root
            : throw new YamlException(_parser.Current!.Start, _parser.Current.End, "a second document starts here");
    }

    private ConfigNode ReadNode(int depth)
    {
        string where = placeOfLine(_parser.Accept<ParsingEvent>(out var next) ? next.Start.Line : 1);
        ConfigurationException Error(string problem) => new($"{where}: {problem}");
        if (depth > MaxDepth)
        {
            throw Error($"nested more than {MaxDepth} levels deep. No setting needs more than four.");
        }

        if (_parser.TryConsume<AnchorAlias>(out var alias))
        {
            return _anchors.GetValueOrDefault(alias.Value)
                ?? throw Error($"no anchor &{Excerpt.Of(alias.Value.Value)} stands before this alias.");
        }

        NodeEvent start = _parser.Consume<NodeEvent>();
        List<ConfigNode> children = start is Scalar ? [] : ReadChildren(depth);
        long size = 1 + children.Sum(child => child.Size);
        if (size > MaxValues)
        {
            throw Error($"aliases expand to more than {MaxValues} values. No configuration needs that many.");
        }

        ConfigNode node = start switch
        {
            Scalar { Style: ScalarStyle.Plain, Value: "" or "~" or "null" } => new ScalarNode(where, null),
            Scalar scalar => new ScalarNode(where, scalar.Value),
            SequenceStart => new ListNode(where, children),
            _ => new MapNode(where, [.. children.Chunk(2).Select(entry => (KeyOf(entry[0]), entry[1]))]),
        };
        return _anchors[start.Anchor] = node with { Size = size };
    }

    private List<ConfigNode> ReadChildren(int depth)
    {
        List<ConfigNode> children = [];
        while (!_parser.TryConsume<SequenceEnd>(out _) && !_parser.TryConsume<MappingEnd>(out _))
        {
            children.Add(ReadNode(depth + 1));
        }

        return children;
    }
}
