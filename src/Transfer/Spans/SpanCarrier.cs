using MtPrep.Transfer.Placing;

namespace MtPrep.Transfer.Spans;

/// <summary>A range of a text, in UTF-16 code units; <paramref name="End"/> is exclusive.</summary>
internal readonly record struct TextRange(int Start, int End)
{
    public string In(string text) => text[Start..End];
}

internal readonly record struct CarriedSpan(TextRange Range, Certainty Certainty);

/// <summary>
/// Carries character spans into a translation. Spans that nest or lie apart are placed together, and so still do. One that
/// overlaps another in part is placed in a later layer. Safe to share between threads.
/// </summary>
internal sealed class SpanCarrier(Placer placer)
{
    /// <summary>The results are in the order of <paramref name="spans"/>.</summary>
    public CarriedSpan[] Carry(string source, string target, IReadOnlyList<TextRange> spans)
    {
        var carried = new CarriedSpan[spans.Count];
        IEnumerable<int> outerFirst = Enumerable.Range(0, spans.Count).OrderBy(span => (spans[span].Start, -spans[span].End));
        for (List<int> left = [.. outerFirst]; left.Count > 0;)
        {
            (List<(int Span, Edge Edge)> layer, left) = TakeLayer(spans, left);
            List<Edge> edges = layer.ConvertAll(item => item.Edge);
            foreach ((int index, int offset, Certainty certainty) in placer.Place(source, target, edges))
            {
                (int span, Edge edge) = layer[index];
                carried[span] = edge.Kind == EdgeKind.Opening
                    ? new CarriedSpan(new TextRange(offset, offset), certainty)
                    : new CarriedSpan(carried[span].Range with { End = offset }, carried[span].Certainty.And(certainty));
            }
        }

        return carried;
    }

    /// <summary>The well-nested edges of as many of these spans as fit together, and the spans that do not.</summary>
    private static (List<(int Span, Edge Edge)> Layer, List<int> Left) TakeLayer(IReadOnlyList<TextRange> spans, List<int> order)
    {
        List<(int Span, Edge Edge)> layer = [];
        List<int> left = [];
        Stack<int> open = [];
        void CloseUpTo(int offset)
        {
            while (open.TryPeek(out int span) && spans[span].End <= offset)
            {
                layer.Add((open.Pop(), new Edge(spans[span].End, EdgeKind.Closing)));
            }
        }

        foreach (int span in order)
        {
            CloseUpTo(spans[span].Start);
            if (open.TryPeek(out int outer) && spans[outer].End < spans[span].End)
            {
                left.Add(span);
                continue;
            }

            layer.Add((span, new Edge(spans[span].Start, EdgeKind.Opening)));
            open.Push(span);
        }

        CloseUpTo(int.MaxValue);
        return (layer, left);
    }
}
