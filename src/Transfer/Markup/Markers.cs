using System.Text.RegularExpressions;

namespace MtPrep.Transfer.Markup;

/// <summary>XLIFF's and TMX's empty tags that begin and end a range. Such ranges may overlap or leave the line.</summary>
internal static partial class Markers
{
    /// <summary>The name of each beginning, by that of its end.</summary>
    private static readonly Dictionary<string, string> Beginnings = new()
    {
        ["ex"] = "bx",
        ["ept"] = "bpt",
        ["ec"] = "sc",
        ["em"] = "sm",
    };

    /// <summary>The attributes that name a range, the one that counts first.</summary>
    private static readonly string[] RangeAttributes = ["startRef", "rid", "i", "id"];

    /// <summary>The ranges that have both ends among these tags, as indices.</summary>
    public static IEnumerable<(int Beginning, int End)> Ranges(List<Tag> tags)
    {
        Dictionary<(string Name, string? Range), int> begun = [];
        foreach ((int index, Tag tag) in tags.Index().Where(item => item.Item.Kind == TagKind.Whole))
        {
            if (Beginnings.ContainsValue(tag.Name))
            {
                begun[(tag.Name, RangeOf(tag))] = index;
            }
            else if (Beginnings.TryGetValue(tag.Name, out string? name) && begun.Remove((name, RangeOf(tag)), out int beginning))
            {
                yield return (beginning, index);
            }
        }
    }

    private static string? RangeOf(Tag tag)
    {
        MatchCollection attributes = Attribute().Matches(tag.Written[..tag.Written.IndexOf('>')]);
        return RangeAttributes
            .SelectMany(name => attributes.Where(attribute => attribute.Groups["name"].Value == name))
            .FirstOrDefault()?.Groups["value"].Value;
    }

    [GeneratedRegex("""\s(?<name>\w+)\s*=\s*(?:"(?<value>[^"]*)"|'(?<value>[^']*)')""")]
    private static partial Regex Attribute();
}
