namespace MtPrep.Documents.Markdown;

/// <summary>Where a passage stands, which decides what would be read as markup in it.</summary>
internal sealed record Place
{
    /// <summary>What is written for a soft break: a line end with the prefix of its containers, or a space.</summary>
    public string NewLine { get; init; } = " ";

    /// <summary>Whether a block, such as a list, could start where it does.</summary>
    public bool StartsBlock { get; init; }

    /// <summary>If so, a quotation at its start could become that definition's title.</summary>
    public bool FollowsDefinition { get; init; }

    public bool IsInCell { get; init; }

    public bool IsHeading { get; init; }

    /// <summary>As an image's description is. The text round it may stay as it is, with a stray backtick.</summary>
    public bool IsInCode { get; init; }
}
