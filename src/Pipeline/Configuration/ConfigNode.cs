using MtPrep.Core.Errors;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace MtPrep.Pipeline;

/// <summary>A YAML value that remembers <paramref name="Where"/> it stood, for error messages.</summary>
internal abstract record ConfigNode(string Where)
{
    public const int MaxDepth = 32;
    public const int MaxCharacters = 1 << 20;
    public const int MaxValues = 500_000;

    /// <summary>Parses one document. An alias shares its anchor's node, and the size that it would expand to is limited.</summary>
    public static ConfigNode Parse(string yaml, Func<long, string> placeOfLine)
    {
        var parser = new Parser(new StringReader(yaml));
        try
        {
            parser.Consume<StreamStart>();
            if (!parser.TryConsume<DocumentStart>(out _))
            {
                return new ScalarNode(placeOfLine(1), null);
            }

            ConfigNode root = Read(parser, placeOfLine, [], depth: 0);
            parser.Consume<DocumentEnd>();
            return parser.Accept<StreamEnd>(out _)
                ? root
                : throw new YamlException(parser.Current!.Start, parser.Current.End, "a second document starts here");
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException)
        {
            // The parser blames a tab on the value before it.
            int tabbed = error.Message.Contains(" tab ")
                ? Array.FindIndex(yaml.Split('\n'), text => text.TrimStart(' ').StartsWith('\t'))
                : -1;
            long line = tabbed >= 0 ? tabbed + 1 : (error as YamlException)?.Start.Line ?? parser.Current?.End.Line ?? 1;
            throw new ConfigurationException(
                $"{placeOfLine(line)}: not valid YAML: {error.Message.TrimEnd('.')}. Indent with spaces, and quote values that hold : # [ or \\.",
                error
            );
        }
    }

    /// <summary>The number of values in it, with aliases expanded.</summary>
    private long Size { get; init; } = 1;

    public ConfigurationException Error(string problem) => new($"{Where}: {problem}");

    private static ConfigNode Read(
        Parser parser,
        Func<long, string> placeOfLine,
        Dictionary<AnchorName, ConfigNode> anchors,
        int depth
    )
    {
        string where = placeOfLine(parser.Accept<ParsingEvent>(out var next) ? next.Start.Line : 1);
        if (depth > MaxDepth)
        {
            throw new ConfigurationException(
                $"{where}: nested more than {MaxDepth} levels deep. No setting needs more than four."
            );
        }

        if (parser.TryConsume<AnchorAlias>(out var alias))
        {
            return anchors.GetValueOrDefault(alias.Value)
                ?? throw new ConfigurationException(
                    $"{where}: no anchor &{Excerpt.Of(alias.Value.Value)} stands before this alias."
                );
        }

        NodeEvent start = parser.Consume<NodeEvent>();
        List<ConfigNode> children = [];
        while (start is not Scalar && !parser.TryConsume<SequenceEnd>(out _) && !parser.TryConsume<MappingEnd>(out _))
        {
            children.Add(Read(parser, placeOfLine, anchors, depth + 1));
        }

        long size = 1 + children.Sum(child => child.Size);
        if (size > MaxValues)
        {
            throw new ConfigurationException(
                $"{where}: aliases expand to more than {MaxValues} values. No configuration needs that many."
            );
        }

        ConfigNode node = start switch
        {
            Scalar { Style: ScalarStyle.Plain, Value: "" or "~" or "null" } => new ScalarNode(where, null),
            Scalar scalar => new ScalarNode(where, scalar.Value),
            SequenceStart => new ListNode(where, children),
            _ => new MapNode(where, [.. children.Chunk(2).Select(entry => (KeyOf(entry[0]), entry[1]))]),
        };
        return anchors[start.Anchor] = node with { Size = size };
    }

    private static ScalarNode KeyOf(ConfigNode node) =>
        node is ScalarNode { Text: not null } key ? key : throw node.Error("a key must be plain text.");
}

internal sealed record ScalarNode(string Where, string? Text) : ConfigNode(Where);

internal sealed record ListNode(string Where, IReadOnlyList<ConfigNode> Items) : ConfigNode(Where);

internal sealed record MapNode(string Where, IReadOnlyList<(ScalarNode Key, ConfigNode Value)> Entries) : ConfigNode(Where);
