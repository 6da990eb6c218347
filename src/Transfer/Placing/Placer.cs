using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Model;
using MtPrep.Alignment.Storage;
using MtPrep.Core.Workers;
using MtPrep.Text.Tokens;

namespace MtPrep.Transfer.Placing;

/// <summary>
/// Finds the places of a source's edges in its translation: align → cut the tokens that an edge may enter, and align again →
/// arrange. Safe to share between threads.
/// </summary>
internal sealed class Placer(SavedAligner aligner, TokenRules tokens)
{
    /// <summary>The search keeps a number for every edge at every gap.</summary>
    private const int MostEdges = 2048;

    /// <param name="sourceText">The source without its tags.</param>
    /// <param name="targetText">Its translation.</param>
    /// <param name="edges">Well nested, and in the source's order.</param>
    /// <param name="keepsOrder">Whether siblings may not change places.</param>
    /// <returns>Every edge once, nested as before, in the translation's order.</returns>
    public Placement[] Place(string sourceText, string targetText, IReadOnlyList<Edge> edges, bool keepsOrder = false)
    {
        if (edges.Count == 0)
        {
            return [];
        }

        var source = new Fragments(Sentence.Parse(sourceText, tokens));
        var target = new Fragments(Sentence.Parse(targetText, tokens));
        bool needsLinks = edges.Any(edge => !source.IsAtEnd(edge.Offset));
        if (!needsLinks || !AlignmentModel.Fits(source.Count, target.Count) || edges.Count > MostEdges)
        {
            return Spacing.Apply(source, target, edges, InProportion(source, target, edges));
        }

        using Pool<LinkDecoder>.Loan decoder = aligner.BorrowDecoder();
        var links = new PairLinks(source, target, decoder.Item);
        if (new TokenCutter(links).Cut(edges) is { } cut && AlignmentModel.Fits(cut.Source.Count, cut.Target.Count))
        {
            links = new PairLinks(cut.Source, cut.Target, decoder.Item);
        }

        return Spacing.Apply(links.Source, links.Target, edges, new Arrangement(links, edges, keepsOrder).Find());
    }

    /// <summary>Each edge after the same share of the words as in the source, which at either end is no guess.</summary>
    private static EdgeAtGap[] InProportion(Fragments source, Fragments target, IReadOnlyList<Edge> edges)
    {
        EdgeAtGap Place(Edge edge, int index)
        {
            // Spans are rounded outward, so that one with text in it stays so.
            double share = source.Count == 0 ? 0 : (double)source.GapAt(edge.Offset) / source.Count;
            double gap = edge.Kind == EdgeKind.Closing ? Math.Ceiling(share * target.Count) : Math.Floor(share * target.Count);
            bool isCertain = source.IsAtEnd(edge.Offset) && (source.Count == 0) == (target.Count == 0);
            return new EdgeAtGap(index, (int)gap, isCertain ? Certainty.Full : Certainty.None);
        }

        EdgeAtGap[] placed = [.. edges.Select(Place)];
        for (int edge = 1; edge < placed.Length; edge++)
        {
            placed[edge] = placed[edge] with { Gap = Math.Max(placed[edge].Gap, placed[edge - 1].Gap) };
        }

        return placed;
    }
}
