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
internal sealed class Placer(SavedAligner? aligner, TokenRules tokens)
{
    /// <summary>The search keeps a number for every edge at every gap.</summary>
    public const int MostEdges = 2048;

    /// <summary>Goes by hints and by position alone.</summary>
    public static Placer Untrained { get; } = new(aligner: null, TokenRules.Raw);

    /// <param name="sourceText">The source without its tags.</param>
    /// <param name="targetText">Its translation.</param>
    /// <param name="edges">In the source's order.</param>
    /// <param name="hints">What is known beside the aligner's links.</param>
    /// <returns>Every edge once, nested as before, in the translation's order.</returns>
    public Placement[] PlaceTags(string sourceText, string targetText, Edge[] edges, Hints? hints = null) =>
        edges is [] ? [] : Place(sourceText, targetText, [edges], hints ?? Hints.None, keepsFillers: true)[0];

    /// <summary>The same for several sets of edges, each on its own, by one alignment. The first has all edges.</summary>
    public Placement[][] PlaceSpans(string sourceText, string targetText, Edge[][] sets) =>
        Place(sourceText, targetText, sets, Hints.None, keepsFillers: false);

    private Placement[][] Place(string sourceText, string targetText, Edge[][] sets, Hints hints, bool keepsFillers)
    {
        Edge[] edges = sets[0];
        var whole = Fragments.Whole(sourceText, tokens);
        bool needsLinks = !Array.TrueForAll(edges, edge => whole.IsAtEnd(edge.Offset));
        Fragments source = needsLinks ? Fragments.Of(Sentence.Parse(sourceText, tokens)) : whole;
        Fragments target = needsLinks ? Fragments.Of(Sentence.Parse(targetText, tokens)) : Fragments.Whole(targetText, tokens);
        if (!needsLinks || !AlignmentModel.Fits(source.Count, target.Count) || edges.Length > MostEdges)
        {
            return Array.ConvertAll(sets, set => Spacing.Apply(source, target, set, InProportion(source, target, set)));
        }

        using Pool<LinkDecoder>.Loan? decoder = aligner?.BorrowDecoder();
        var links = new PairLinks(source, target, decoder?.Item, hints);
        if (new TokenCutter(links).Cut(edges) is { } cut && AlignmentModel.Fits(cut.Source.Count, cut.Target.Count))
        {
            links = new PairLinks(cut.Source, cut.Target, decoder?.Item, hints);
        }

        EdgeAtGap[] Arrange(Edge[] set) => new Arrangement(links, set, keepsFillers).Find();
        return Array.ConvertAll(sets, set => Spacing.Apply(links.Source, links.Target, set, Arrange(set)));
    }

    /// <summary>Each edge after the same share of the words as in the source, which at either end is no guess.</summary>
    private static EdgeAtGap[] InProportion(Fragments source, Fragments target, IReadOnlyList<Edge> edges)
    {
        EdgeAtGap Place(Edge edge, int index)
        {
            // Spans are rounded outward, so that one with text in it stays so.
            double share = source.Count == 0 ? 0 : (double)source.GapAt(edge.Offset) / source.Count;
            bool closes = edge.KindAt(index) == EdgeKind.Closing;
            double gap = closes ? Math.Ceiling(share * target.Count) : Math.Floor(share * target.Count);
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
