using MtPrep.Transfer.Placing;

namespace MtPrep.Transfer.Spans;

/// <summary>A range of a text, in UTF-16 code units; <paramref name="End"/> is exclusive.</summary>
internal readonly record struct TextRange(int Start, int End)
{
    public string In(string text) => text[Start..End];

    public bool Holds(TextRange other) => Start <= other.Start && other.End <= End;

    public bool IsApartFrom(TextRange other) => End <= other.Start || other.End <= Start;
}

internal readonly record struct CarriedSpan(TextRange Range, Certainty Certainty);

/// <summary>
/// Carries character spans into a translation, so that those that nest or lie apart still do. A span that overlaps another in
/// part is best placed on its own, in a later layer. If that breaks the promise, all are placed together instead, and the ends of
/// the overlapping ones keep their order. Safe to share between threads.
/// </summary>
internal sealed class SpanCarrier(Placer placer)
{
    /// <summary>The results are in the order of <paramref name="spans"/>.</summary>
    public CarriedSpan[] Carry(string source, string target, IReadOnlyList<TextRange> spans)
    {
        if (spans.Count == 0)
        {
            return [];
        }

        var all = SpanEdges.Of(spans, Enumerable.Range(0, spans.Count));
        List<SpanEdges> layers = all.Edges.Length <= Placer.MostEdges && all.Overlapping.Any() ? Layers(spans, all) : [];
        Placement[][] places = placer.PlaceSpans(source, target, [all.Edges, .. layers.Select(layer => layer.Edges)]);
        var carried = new CarriedSpan[spans.Count];
        foreach ((SpanEdges layer, Placement[] placed) in layers.Zip(places.Skip(1)))
        {
            layer.Fill(carried, placed);
        }

        if (layers is [] || !KeepsRelations(spans, carried))
        {
            all.Fill(carried, places[0]);
        }

        return carried;
    }

    /// <summary>Each layer has as many of the remaining spans as nest.</summary>
    private static List<SpanEdges> Layers(IReadOnlyList<TextRange> spans, SpanEdges all)
    {
        List<SpanEdges> layers = [];
        for (SpanEdges left = all; left.Edges is not [];)
        {
            int[] overlapping = [.. left.Overlapping];
            layers.Add(SpanEdges.Of(spans, left.Spans.Except(overlapping)));
            left = SpanEdges.Of(spans, overlapping);
        }

        return layers;
    }

    private static bool KeepsRelations(IReadOnlyList<TextRange> spans, CarriedSpan[] carried)
    {
        (TextRange Before, TextRange After)[] moves = [.. spans.Zip(carried, (span, result) => (span, result.Range))];
        return moves.All(a => moves.All(b =>
            (!a.Before.Holds(b.Before) || a.After.Holds(b.After))
            && (!a.Before.IsApartFrom(b.Before) || a.After.IsApartFrom(b.After))));
    }
}
