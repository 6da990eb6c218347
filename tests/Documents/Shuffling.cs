using MtPrep.Documents.Content;

namespace MtPrep.Tests;

/// <summary>Moves a paragraph's codes in every way that translation may.</summary>
internal static class Shuffling
{
    /// <summary>Spans change places and keep their nesting, other codes go anywhere, and any words stand between them.</summary>
    public static IEnumerable<Inline> Shuffled(Inline[] content, Random random, string[] words)
    {
        IEnumerable<Inline> Some(int fewest) =>
            random.Next(fewest, 4) is int count and > 0 ? [Inline.Words(string.Concat(random.GetItems(words, count)))] : [];

        List<Inline> shuffled = [];
        foreach (Range stretch in content.Select(inline => inline.Kind == InlineKind.Boundary).ToArray().AsSpan().Split(true))
        {
            List<Inline> codes = Spans(new Queue<Inline>(content[stretch].Where(IsSpanEnd)), random);
            foreach (Inline code in content[stretch].Where(inline => !inline.IsWords && !IsSpanEnd(inline)))
            {
                codes.Insert(random.Next(codes.Count + 1), code);
            }

            if (Array.Exists(content[stretch], inline => inline.IsWords && inline.Text.Any(char.IsLetter)))
            {
                codes.Insert(random.Next(codes.Count + 1), Inline.Words("w"));
                shuffled.AddRange([.. codes.SelectMany(code => Some(0).Append(code)), .. Some(0)]);
            }
            else
            {
                shuffled.AddRange(content[stretch]);
            }

            shuffled.AddRange(content.Skip(stretch.End.Value).Take(1));
        }

        return shuffled;
    }

    /// <summary>A paragraph as words with <c>[</c> and <c>]</c> round spans, and a sign for each other code.</summary>
    public static string Sketch(this Paragraph paragraph) =>
        string.Concat(paragraph.Content.Select(inline => inline.Kind switch
        {
            InlineKind.Opening => "[",
            InlineKind.Closing => "]",
            InlineKind.Point => "°",
            InlineKind.Kept => $"‹{inline.Text}›",
            InlineKind.LineBreak => "↵",
            InlineKind.Boundary => "‖",
            _ => inline.Text,
        }));

    public static string Sketch(this IDocument document) => string.Join(" ¶ ", document.Paragraphs.Select(Sketch));

    private static bool IsSpanEnd(Inline inline) => inline.Kind is InlineKind.Opening or InlineKind.Closing;

    private static List<Inline> Spans(Queue<Inline> ends, Random random)
    {
        List<List<Inline>> spans = [];
        while (ends.TryPeek(out Inline next) && next.Kind == InlineKind.Opening)
        {
            spans.Insert(random.Next(spans.Count + 1), [ends.Dequeue(), .. Spans(ends, random), ends.Dequeue()]);
        }

        return [.. spans.SelectMany(span => span)];
    }
}
