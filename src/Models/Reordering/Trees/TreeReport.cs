using MtPrep.Models.Context.Drawing;
using MtPrep.Models.Context.Kinds;
using MtPrep.Models.Context.Pairs;

namespace MtPrep.Models.Reordering.Trees;

/// <summary>The report's section on a tree model: its scores, test sentences before and after, and its growth.</summary>
internal static class TreeReport
{
    private const int Examples = 6;
    private const int FewestWords = 6;
    private const int MostWords = 16;
    private const double Margin = 8;
    private const double RowHeight = 64;

    public static Html Draw(TreeModel model, OrderScores scores, TestSet test)
    {
        IEnumerable<Html> examples =
            from pair in test.Examples
            where pair.Source.Length is >= FewestWords and <= MostWords && pair.Target.Length <= 2 * MostWords
            let reordered = model.Reorder(pair.Source, pair.TaggedSource)
            where reordered.Candidates.Count > 0
            select DrawExample(pair, reordered.Permutation(pair.Source.Length));
        return Html.Of(
            $"""
            {scores.Draw()}
            <p>The first short test sentences that change. Each has the source, its new order and the translation,
            with the links between the last two.</p>
            {examples.Take(Examples)}<h4>Growth</h4>{new GrowthCurve(model.Grown.Growth).Draw()}
            """
        );
    }

    private static Html DrawExample(AlignedPair pair, int[] order)
    {
        var before = new Row(pair.Source.Forms, Y: 16);
        var after = new Row([.. order.Select(token => pair.Source.Forms[token])], before.Y + RowHeight);
        var target = new Row(pair.Target.Forms, after.Y + RowHeight);
        Row[] rows = [before, after, target];
        IEnumerable<Html> moves = order.Select((token, place) => DrawLine("move", before, token, after, place));
        IEnumerable<Html> links = Reordered
            .Follow(pair.Links, order)
            .Select(link => DrawLine("link", after, link.Source, target, link.Target));
        return Html.Of(
            $"""
            <div class="moves scroll" tabindex="0">
            <svg width="{rows.Max(row => row.Edges[^1]) + Margin}" height="{target.Y + Margin}"
            role="img" aria-label="{string.Join(' ', before.Words)} becomes {string.Join(' ', after.Words)}">
            {moves}{links}{rows.Select(DrawWords)}</svg></div>
            """
        );
    }

    private static Html DrawLine(string cssClass, Row upper, int from, Row lower, int to) =>
        Html.Of(
            $"""
            <line class="{cssClass}" x1="{upper.Middle(from)}" y1="{upper.Y + 6}" x2="{lower.Middle(to)}" y2="{lower.Y - 14}"/>
            """
        );

    private static Html DrawWords(Row row)
    {
        Html Word(string word, int index) =>
            Html.Of($"""<text x="{row.Middle(index)}" y="{row.Y}" text-anchor="middle">{word}</text>""");
        return Html.Of($"{row.Words.Select(Word)}");
    }

    /// <summary>Words side by side on the baseline <paramref name="Y"/>. Their widths are guessed from their lengths.</summary>
    private sealed record Row(string[] Words, double Y)
    {
        private const double NarrowLetter = 7;
        private const double WideLetter = 13;

        public double[] Edges { get; } = [.. Enumerable.Range(0, Words.Length + 1).Select(count => Words[..count].Sum(WidthOf))];

        public double Middle(int word) => (Edges[word] + Edges[word + 1]) / 2;

        private static double WidthOf(string word) =>
            Margin + (word.Length * (MovementRules.IsUnspaced(word) ? WideLetter : NarrowLetter));
    }
}
