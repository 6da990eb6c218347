using System.Globalization;
using MtPrep.Core.Errors;
using MtPrep.Corpora.Formats;
using MtPrep.Text.Tokens;

namespace MtPrep.Alignment.Links;

/// <summary>
/// Reads the Pharaoh format: <c>3-4</c> for a link, and in gold files <c>3p4</c> or <c>3?4</c> for a possible one.
/// </summary>
internal static class LinkText
{
    /// <summary>
    /// What follows <c>|||</c> is a score, and what follows a link's colon is its probability. Neither is read.
    /// </summary>
    public static LinkLine Parse(string line, Location location)
    {
        var links = new LinkLine([], [], location);
        string[] fields = Tokenizer.Fields(line);
        bool endsInScore = fields is [.., TripleBarReader.Separator, _];
        foreach (string field in endsInScore ? fields[..^2] : fields)
        {
            int colon = field.IndexOf(':');
            ReadOnlySpan<char> text = colon < 0 ? field : field.AsSpan(0, colon);
            int mark = text.IndexOfAny("-p?");
            if (
                mark < 0
                || !TryParsePosition(text[..mark], out int source)
                || !TryParsePosition(text[(mark + 1)..], out int target)
            )
            {
                throw location.Error($"'{Excerpt.Of(field)}' is not a link. Write a source and a target position, as in 3-4.");
            }

            links.Add(new Link(source, target), isSure: text[mark] == '-');
        }

        return links;
    }

    public static bool TryParsePosition(ReadOnlySpan<char> text, out int position) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out position);
}
