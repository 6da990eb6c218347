using System.Globalization;
using MtPrep.Core.Errors;
using MtPrep.Text.Formats;
using MtPrep.Text.Tokens;

namespace MtPrep.Alignment.Links;

/// <summary>The links of one pair as a file gives them. <paramref name="All"/> includes <paramref name="Sure"/>.</summary>
internal sealed record LinkLine(List<Link> Sure, List<Link> All, Location Location);

/// <summary>Reads the Pharaoh format: <c>3-4</c> for a link, and in gold files <c>3p4</c> or <c>3?4</c> for a possible one.</summary>
internal static class LinkText
{
    /// <summary>What follows <c>|||</c> is a score, and what follows a link's colon is its probability. Neither is read.</summary>
    public static LinkLine Parse(string line, Location location)
    {
        var links = new LinkLine([], [], location);
        string[] fields = Tokenizer.Fields(line);
        foreach (string field in fields is [.., TripleBarReader.Separator, _] ? fields[..^2] : fields)
        {
            ReadOnlySpan<char> text = field.AsSpan(0, field.IndexOf(':') is >= 0 and int colon ? colon : field.Length);
            int mark = text.IndexOfAny("-p?");
            if (
                mark < 0
                || !TryParsePosition(text[..mark], out int source)
                || !TryParsePosition(text[(mark + 1)..], out int target)
            )
            {
                throw location.Error($"'{Excerpt.Of(field)}' is not a link. Write a source and a target position, as in 3-4.");
            }

            links.All.Add(new Link(source, target));
            if (text[mark] == '-')
            {
                links.Sure.Add(new Link(source, target));
            }
        }

        return links;
    }

    public static bool TryParsePosition(ReadOnlySpan<char> text, out int position) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out position);
}
