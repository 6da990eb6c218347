namespace MtPrep.Core.Yaml;

/// <summary>A YAML value that remembers <paramref name="Where"/> it stood, for error messages.</summary>
internal abstract record ConfigNode(string Where)
{
    /// <summary>The number of values in it, with aliases expanded.</summary>
    public long Size { get; init; } = 1;

    public ConfigurationException Error(string problem) => new($"{Where}: {problem}");
}

internal sealed record ScalarNode(string Where, string? Text) : ConfigNode(Where);

internal sealed record ListNode(string Where, IReadOnlyList<ConfigNode> Items) : ConfigNode(Where);

internal sealed record MapNode(string Where, IReadOnlyList<(ScalarNode Key, ConfigNode Value)> Entries) : ConfigNode(Where);
