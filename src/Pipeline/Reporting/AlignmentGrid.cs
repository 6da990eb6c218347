using MtPrep.Alignment.Links;
using MtPrep.Models.Context.Drawing;
using MtPrep.Models.Context.Pairs;
using MtPrep.Models.Segmentation;

namespace MtPrep.Pipeline.Reporting;

/// <summary>Draws a pair with its source words down and its target words across.</summary>
internal sealed class AlignmentGrid(AlignedPair pair)
{
    private const int Cell = 20;
    private const int LabelRoom = 110;
    private const int LongestLabel = 14;

    private int Right => At(pair.Target.Length);

    private int Bottom => At(pair.Source.Length);

    public static Html DrawAll(IEnumerable<AlignedPair> pairs) =>
        Html.Of(
            $"""
            <p>Source words run down and target words across.
            A stronger square is a surer link, and an orange line is a rift: a gap that no link crosses.</p>
            <div class="row">{pairs.Select(pair => new AlignmentGrid(pair).Draw())}</div>
            """
        );

    private static int At(int position) => LabelRoom + (position * Cell);

    private static string Label(string form) =>
        form.Length <= LongestLabel ? form : string.Concat(form.EnumerateRunes().Take(LongestLabel - 1)) + "…";

    private Html Draw()
    {
        bool[] isRift = pair.Links.Length > 0 ? Rifts.Find(pair.Source.Length, pair.Links) : [];
        IEnumerable<int> rifts = Enumerable.Range(0, isRift.Length).Where(gap => isRift[gap]);
        long line = pair.Text.Location.Line;
        return Html.Of(
            $"""
            <figure class="pair"><div class="scroll" tabindex="0" role="region" aria-label="Links of line {line}">
            <svg width="{Right + 44}" height="{Bottom + 4}" role="img" aria-label="{pair.Source.Text} — {pair.Target.Text}">
            {pair.Source.Forms.Select(DrawRow)}{pair.Target.Forms.Select(DrawColumn)}
            {rifts.Select(DrawRift)}{pair.Links.Zip(pair.Alignment.Probabilities, DrawLink)}</svg></div>
            <figcaption>Line {line}, score {pair.Alignment.Score:0.00}</figcaption></figure>
            """
        );
    }

    private Html DrawRow(string form, int source) =>
        Html.Of(
            $"""
            <line class="grid" x1="{LabelRoom}" x2="{Right}" y1="{At(source + 1)}" y2="{At(source + 1)}"/>
            <text x="{LabelRoom - 6}" y="{At(source) + 14}" text-anchor="end">{Label(form)}</text>
            """
        );

    private Html DrawColumn(string form, int target) =>
        Html.Of(
            $"""
            <line class="grid" y1="{LabelRoom}" y2="{Bottom}" x1="{At(target + 1)}" x2="{At(target + 1)}"/>
            <text transform="translate({At(target) + 13} {LabelRoom - 6}) rotate(-60)">{Label(form)}</text>
            """
        );

    private Html DrawRift(int gap) =>
        Html.Of($"""<line class="rift" x1="{LabelRoom - 4}" x2="{Right}" y1="{At(gap)}" y2="{At(gap)}"/>""");

    private Html DrawLink(Link link, float p) =>
        Html.Of(
            $"""
            <rect x="{At(link.Target) + 2}" y="{At(link.Source) + 2}" width="16" height="16" rx="3" opacity="{0.15 + (0.85 * p)}">
            <title>{pair.Source.Forms[link.Source]} – {pair.Target.Forms[link.Target]}: {p:0.00}</title></rect>
            """
        );
}
