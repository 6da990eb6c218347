using System.Text.RegularExpressions;

namespace MtPrep.Text.Markup;

/// <summary>
/// Tags that are whole by themselves, and yet begin or end a range. Such ranges may overlap or leave the line. XLIFF and TMX have
/// them, Angular writes HTML's tags so, and Word's HTML has conditional sections.
/// </summary>
internal static partial class Markers
{
    /// <summary>The attributes that name a range, the one that counts first.</summary>
    private static readonly string[] RangeAttributes = ["startRef", "rid", "i", "id"];

    /// <summary>Which end a tag is, and a key that both ends share. Null if it is no marker.</summary>
    public static (CodeRole Role, string Range)? Read(Code tag) =>
        tag.LocalName switch
        {
            "bx" or "bpt" or "sc" or "sm" => (CodeRole.Opening, RangeOf(tag)),
            "ex" or "ept" or "ec" or "em" => (CodeRole.Closing, RangeOf(tag)),
            "it" => (AttributeOf(tag, "pos") is "end" or "close" ? CodeRole.Closing : CodeRole.Opening, $"alone {tag.Start}"),
            "x" or "ph" when tag.Written.Contains('_') && Angular().Match(tag.Written) is { Success: true } named =>
                (named.Groups["start"].Success ? CodeRole.Opening : CodeRole.Closing, named.Groups["element"].Value),
            "" when tag.Written is ['<', '!', '[', 'i' or 'e', ..] =>
                (tag.Written.StartsWith("<![if", StringComparison.Ordinal) ? CodeRole.Opening : CodeRole.Closing, "if"),
            _ => null,
        };

    /// <summary>Whether XLIFF 2 forbids it to change places with the codes beside it.</summary>
    public static bool KeepsOrder(Code tag) =>
        tag.LocalName is "ph" or "pc" or "sc" or "ec" && AttributeOf(tag, "canReorder") is "no" or "firstNo";

    /// <summary>The names of a range's two ends differ only in their first letter.</summary>
    private static string RangeOf(Code tag) =>
        $"{tag.LocalName[1..]} {RangeAttributes.Select(name => AttributeOf(tag, name)).OfType<string>().FirstOrDefault()}";

    private static string? AttributeOf(Code tag, string name) =>
        TagAttributes.Of(tag).FirstOrDefault(attribute => attribute.Name == name).Value;

    /// <summary>Start tags of one element that differ are numbered, and their end tags are not.</summary>
    [GeneratedRegex("""\s(?:id|name|equiv)=["'](?:(?<start>START)|CLOSE)_(?<element>\w{1,64}?)(?:_[0-9]+)?["']""")]
    private static partial Regex Angular();
}
