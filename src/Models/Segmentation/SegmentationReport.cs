using MtPrep.Models.Context.Drawing;
using MtPrep.Models.Context.Kinds;
using MtPrep.Text.Tokens;

namespace MtPrep.Models.Segmentation;

/// <summary>The report's section on segmentation: test sentences with each gap's probability, and their cuts.</summary>
internal static class SegmentationReport
{
    private const int Sentences = 6;
    private const int LongestSentence = 36;

    public static Html Draw(SegmentationModel model, TestSet test)
    {
        IEnumerable<Html> sentences =
            from pair in test.Examples
            where pair.Source.Length <= LongestSentence
            let gaps = model.Predict(pair.TaggedSource)
            let cuts = model.Cut(pair.Source, gaps, phrases: [])
            where cuts.Length > 0
            select DrawSentence(pair.Source, gaps.Rift, cuts);
        return Html.Of(
            $"""
            <p>Test sentences. The bar in each gap is its p(rift), and the orange ones are the cuts.</p>
            {sentences.Take(Sentences)}
            <h3>Rifts</h3>{GrowthFigure.Draw(model.Rift)}{DrawDependence(model.Costs)}
            """
        );
    }

    private static Html DrawDependence(CutCostModel? costs) =>
        costs is null
            ? Html.Empty
            : Html.Of(
                $"""
                <h3>Dependence</h3><p>A rift is still a poor place to cut if the words on its two sides need each other.</p>
                {GrowthFigure.Draw(costs.Dependence)}
                """
            );

    private static Html DrawSentence(Sentence sentence, float[] rifts, int[] cuts)
    {
        Html GapBefore(int token) => token == 0 ? Html.Empty : DrawGap(rifts[token], cuts.Contains(token));
        IEnumerable<Html> tokens = sentence.Forms.Select((form, token) => Html.Of($"{GapBefore(token)}<span>{form}</span>"));
        return Html.Of($"""<p class="gaps">{tokens}</p>""");
    }

    private static Html DrawGap(float p, bool isCut) =>
        Html.Of(
            $"""
            <span class="{(isCut ? "gap cut" : "gap")}" role="img" aria-label="{(isCut ? "cut" : "gap")}, {p:0.00}"
            title="{p:0.00}"><i style="height:{100 * p:0}%"></i></span>
            """
        );
}
