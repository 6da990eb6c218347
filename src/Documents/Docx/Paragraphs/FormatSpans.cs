using MtPrep.Documents.Content;
using MtPrep.Documents.Docx.Formatting;

namespace MtPrep.Documents.Docx.Paragraphs;

/// <summary>The commonest format in a paragraph or a link is its own, and the others become spans over it.</summary>
internal static class FormatSpans
{
    /// <summary>Gives the span its format, and spans inside. With no words of its own, it has the format around it.</summary>
    public static Item In(Item span, RunFormat around)
    {
        RunFormat own = span.Inside
            .Where(item => item.IsWords)
            .GroupBy(item => item.Format!, item => item.Text.Count(char.IsLetter))
            .MaxBy(letters => letters.Sum())?.Key ?? around;
        return span with { Format = own, Inside = [.. Over(own, span.Inside)] };
    }

    private static IEnumerable<Item> Over(RunFormat own, Item[] items)
    {
        for (int start = 0, end; start < items.Length; start = end)
        {
            Item first = items[start];
            if (first is { IsWords: true, Format: { } format } && !format.Equals(own))
            {
                end = EndOfSpan(items, start, own);
                yield return new Item(InlineKind.Opening, []) { Format = format, Inside = [.. Over(format, items[start..end])] };
            }
            else
            {
                end = start + 1;
                yield return first.IsSpan ? In(first, own) : first;
            }
        }
    }

    /// <summary>Italics run on over a bold italic word, and over code or a footnote's mark if more of them follow.</summary>
    private static int EndOfSpan(Item[] items, int start, RunFormat own)
    {
        bool RunsOn(Item item) =>
            item.IsWords
                ? item.Format!.Includes(items[start].Format!) && !item.Format.Equals(own)
                : item.Kind is InlineKind.Point or InlineKind.Kept or InlineKind.LineBreak;

        int end = start + 1;
        for (int next = end; next < items.Length && RunsOn(items[next]); next++)
        {
            end = items[next].IsWords ? next + 1 : end;
        }

        return end;
    }
}
