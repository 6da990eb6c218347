using System.Text;
using MtPrep.Core.Errors;
using MtPrep.Transfer.Placing;

namespace MtPrep.Transfer.Markup;

/// <summary>A line taken apart into its text, its tags, and an edge for each tag.</summary>
/// <param name="Text">With no tags, and with character references read.</param>
/// <param name="Tags">In the line's order.</param>
/// <param name="Edges">Well nested.</param>
/// <param name="HasOverlaps">
/// Whether a range between markers overlaps something. All markers are then lone edges, which must keep their order.
/// </param>
internal sealed record TaggedLine(string Text, List<Tag> Tags, Edge[] Edges, bool HasOverlaps)
{
    /// <exception cref="MarkupException">The markup is not well formed.</exception>
    public static TaggedLine Parse(string line)
    {
        List<Tag> tags = TagLexer.Read(line);
        List<(int Opening, int Closing)> elements = PairElements(tags);
        List<(int Opening, int Closing)> withRanges = [.. elements, .. Markers.Ranges(tags)];
        bool hasOverlaps = withRanges.Count > elements.Count && !Nest(withRanges);

        var text = new StringBuilder();
        var edges = new Edge[tags.Count];
        int textStart = 0;
        foreach ((int index, Tag tag) in tags.Index())
        {
            text.Append(CharacterReferences.Read(line[textStart..tag.Index]));
            edges[index] = new Edge(text.Length, EdgeKind.Lone);
            textStart = tag.End;
        }

        foreach ((int opening, int closing) in hasOverlaps ? elements : withRanges)
        {
            edges[opening] = edges[opening] with { Kind = EdgeKind.Opening };
            edges[closing] = edges[closing] with { Kind = EdgeKind.Closing };
        }

        text.Append(CharacterReferences.Read(line[textStart..]));
        return new TaggedLine(text.ToString(), tags, edges, hasOverlaps);
    }

    private static List<(int Opening, int Closing)> PairElements(List<Tag> tags)
    {
        List<(int Opening, int Closing)> elements = [];
        Stack<int> open = [];
        string Show(int index) => $"'{Excerpt.Of(tags[index].Written)}'";
        foreach ((int index, Tag tag) in tags.Index())
        {
            if (tag.Kind == TagKind.Start)
            {
                open.Push(index);
            }
            else if (tag.Kind == TagKind.End)
            {
                int opening = open.Count > 0
                    ? open.Pop()
                    : throw new MarkupException($"{Show(index)} closes nothing. Open it on the same line, or remove it.");
                elements.Add(
                    tags[opening].Name == tag.Name
                        ? (opening, index)
                        : throw new MarkupException($"{Show(index)} comes while {Show(opening)} is open. Close that first.")
                );
            }
        }

        return open.Count == 0
            ? elements
            : throw new MarkupException($"{Show(open.Peek())} is never closed. Close it on the same line, or end it with '/>'.");
    }

    private static bool Nest(List<(int Opening, int Closing)> pairs)
    {
        Stack<int> closings = [];
        foreach ((int opening, int closing) in pairs.Order())
        {
            while (closings.TryPeek(out int innermost) && innermost < closing)
            {
                if (closings.Pop() > opening)
                {
                    return false;
                }
            }

            closings.Push(closing);
        }

        return true;
    }
}
