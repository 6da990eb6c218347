using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline;

/// <summary>The pages: a run's <c>report.html</c>, a sweep's, and the grids of <c>align --html</c>.</summary>
internal static class HtmlReport
{
    private const int TestPairsRead = 4000;

    public static string OfRun(RunResult result, IReadOnlyList<StageCost> costs)
    {
        (RunData data, GrownModels grown) = (result.Data, result.Grown);
        (AlignedPair Pair, Preparation Prepared)[] pairs =
        [
            .. data.TestPairs().Take(TestPairsRead).Select(pair => (pair, result.Preparer.Prepare(pair.Source))),
        ];
        var models = new ModelSections(pairs);
        (string Title, Html? Body)[] all =
        [
            ("Word sense", grown.WordSense is { } senses ? models.WordSense(senses) : null),
            ("Reordering", grown.Reordering is { } swaps ? models.Reordering(swaps.Model) : null),
            ("Segmentation", grown.Segmentation is { } cuts ? models.Segmentation(cuts.Model.Rift) : null),
            (
                "Alignment",
                Figures.Grids(
                    pairs
                        .Select(item => item.Pair)
                        .Where(pair => pair.Source.Length is >= 6 and <= 16 && pair.Target.Length <= 16)
                        .Take(6)
                )
            ),
            ("Worst pairs", data.Config.Alignment.Links is null ? Worst(data) : null),
            ("Time and memory", Costs(costs)),
        ];
        (string Id, string Title, Html Body)[] sections =
        [
            .. all.Where(s => s.Body is not null)
                .Select(s => (s.Title.ToLowerInvariant().Replace(' ', '-'), s.Title, s.Body!.Value)),
        ];
        return Html.Page(
            "MtPrep report",
            Html.Of(
                $"""
                <p>Learned from {data.Corpus.PairCount:N0} pairs, and measured on test pairs that neither growing nor stopping saw.</p>
                <div class="cards">{Headline.Of(grown).Select(Card)}</div>
                <nav aria-label="Sections">{sections.Select(section =>
                    Html.Of($"<a href=\"#{section.Id}\">{section.Title}</a>")
                )}</nav>
                {sections.Select(section =>
                    Html.Of($"<section id=\"{section.Id}\"><h2>{section.Title}</h2>{section.Body}</section>\n")
                )}
                """
            )
        );
    }

    public static string OfSweep(Comparison comparison) =>
        Html.Page(
            "MtPrep sweep",
            Html.Of(
                $"""
        <p>One row for each combination of settings. A run's name opens its own report.</p>
        {Figures.Table(
            "runs",
            [.. comparison.Header.Select((heading, column) => (column > comparison.SettingCount ? "#" : "") + heading.Replace('.', ' ').Replace('_', ' '))],
            comparison.Rows.Select(row => (Html[])[Html.Of($"<a href=\"{row[0]}/report.html\">{row[0]}</a>"), .. row.Skip(1).Select(cell => Html.Of($"{cell}"))]),
            isSearchable: true)}
        """
            )
        );

    public static string OfPairs(IEnumerable<AlignedPair> pairs) => Html.Page("MtPrep alignments", Figures.Grids(pairs));

    private static Html Card(Headline line) =>
        Html.Of(
            $"""
            <div class="card"><h2>{line.Model}</h2><p class="score">{line.Score:0.0%} <small>{line.Measure}</small></p>{Figures.Bar(
                line.Score
            )}
            {Figures.Bar(line.BaselineScore, "baseline")}<p>{line.BaselineScore:0.0%} for {line.Baseline}</p>
            <p class="note">{line.Features:N0} features, {line.Cases:N0} test cases</p></div>
            """
        );

    private static Html Worst(RunData data)
    {
        static Html Short(Sentence sentence) =>
            Html.Of($"{sentence.Slice(0, Math.Min(sentence.Length, 40))}{(sentence.Length > 40 ? " …" : "")}");
        IEnumerable<AlignedPair> worst = data.Shards.PairsAt(data.Census.Worst);
        return Html.Of(
            $"""
            <p>The pairs whose sides explain each other least. Many are mismatched; <code>cleaning.min_score</code> drops such pairs.</p>
            {Figures.Table(
                "worst pairs",
                ["#Line", "#Score", "Source", "Target"],
                worst.Select(pair =>
                    new[]
                    {
                        Html.Of($"{pair.Location.Line}"),
                        Html.Of($"{pair.Alignment.Score:0.00}"),
                        Short(pair.Source),
                        Short(pair.Target),
                    }
                )
            )}
            """
        );
    }

    private static Html Costs(IReadOnlyList<StageCost> costs) =>
        Figures.Table(
            "stages",
            ["Stage", "#Seconds", "#Peak memory so far, MB"],
            costs.Select(cost =>
                new[]
                {
                    Html.Of($"{cost.Stage}"),
                    Html.Of($"{cost.Seconds:0.0} {Figures.Bar(cost.Seconds / costs.Max(other => other.Seconds))}"),
                    Html.Of($"{cost.PeakMegabytes:0}"),
                }
            )
        );
}
