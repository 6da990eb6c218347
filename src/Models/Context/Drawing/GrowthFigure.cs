using MtPrep.MaxEnt.Growth;
using MtPrep.Models.Context.Explaining;
using MtPrep.Models.Context.Learning;

namespace MtPrep.Models.Context.Drawing;

/// <summary>How a model grew: its curve, beside the first features that it chose.</summary>
internal static class GrowthFigure
{
    private static readonly Column[] Columns =
    [
        Column.OfNumbers("Order"),
        Column.OfText("When"),
        Column.OfText("Outcome"),
        Column.OfNumbers("Gain"),
        Column.OfNumbers("Weight"),
    ];

    public static Html Draw(ContextModel model, int mostFeatures = 400, bool isPhrase = false)
    {
        Html[] Row(AddedFeature feature, int index)
        {
            string predicate = model.Names[feature.Key];
            return
            [
                Html.Of($"{index + 1}"),
                Html.Of($"""<span title="{predicate}">{PlainWords.Of(predicate, isPhrase)}</span>"""),
                Html.Of($"{model.Model.Outcomes[feature.Outcome]}"),
                Html.Of($"{1000 * feature.Gain:0.00}"),
                Html.Of($"{model.Model.WeightOf(feature.Key, feature.Outcome):+0.00;-0.00;0.00}"),
            ];
        }

        // Step 0 holds the outcome-only features, which nothing chose.
        AddedFeature[] chosen = [.. model.History.Steps.Skip(1).Take(model.History.BestStep).SelectMany(step => step.Added)];
        return Html.Of(
            $"""
            <div class="growth"><div><h4>Growth</h4>{new GrowthCurve(GrowthTrace.Of(model.History)).Draw()}</div>
            <div><h4>The first {Math.Min(mostFeatures, chosen.Length)} of {chosen.Length:N0} features chosen</h4>
            {Figures.Table("features", Columns, chosen.Take(mostFeatures).Select(Row), isSearchable: true)}
            <p class="note">Gain is in thousandths of a bit for each event. A positive weight favours the outcome.</p></div></div>
            """
        );
    }
}
