using MtPrep.Transfer.Placing;

namespace MtPrep.Transfer.Spans;

/// <summary>Some spans as edges in the source's order, and the span of each edge.</summary>
internal sealed record SpanEdges(Edge[] Edges, int[] Spans)
{
    public IEnumerable<int> Overlapping => Element.Overlapping(Edges).Select(edge => Spans[edge]).Distinct();

    /// <summary>At one offset, spans close from the inside out, and then open from the outside in.</summary>
    public static SpanEdges Of(IReadOnlyList<TextRange> spans, IEnumerable<int> chosen)
    {
        (int Offset, int Turn, int Span)[] ends =
        [
            .. chosen.OrderBy(span => (spans[span].Start, -spans[span].End, span))
                .SelectMany((span, rank) => new[]
                {
                    (spans[span].Start, 2 * rank, span),
                    (spans[span].End, spans[span].Start == spans[span].End ? (2 * rank) + 1 : ~rank, span),
                })
                .Order(),
        ];
        ILookup<int, int> bySpan = Enumerable.Range(0, ends.Length).ToLookup(edge => ends[edge].Span);
        return new SpanEdges(
            [.. ends.Select((end, edge) => new Edge(end.Offset, Partner: bySpan[end.Span].Single(other => other != edge)))],
            Array.ConvertAll(ends, end => end.Span)
        );
    }

    public void Fill(CarriedSpan[] carried, Placement[] places)
    {
        foreach ((int edge, int offset, Certainty certainty) in places)
        {
            ref CarriedSpan span = ref carried[Spans[edge]];
            span = Edges[edge].KindAt(edge) == EdgeKind.Opening
                ? new CarriedSpan(new TextRange(offset, offset), certainty)
                : new CarriedSpan(span.Range with { End = offset }, span.Certainty.And(certainty));
        }
    }
}
