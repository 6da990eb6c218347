using MtPrep.Models.Context.Drawing;
using MtPrep.Models.Context.Kinds;
using MtPrep.Models.Context.Pairs;
using MtPrep.Pipeline.Growing;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline.Reporting;

/// <summary>A run's <c>report.html</c>: a card and a section for each model, then the links and the costs.</summary>
internal static class HtmlReport
{
    private const int MostWordsShown = 40;

    public static string Format(RunResult result, IReadOnlyList<StepCost> costs)
    {
        IEnumerable<AlignedPair> smallPairs = result.Test.Examples.Where(pair =>
            pair.Source.Length is >= 6 and <= 16 && pair.Target.Length <= 16
        );
        List<ReportSection> sections =
        [
            .. result.Models.Select(model => new ReportSection(model.Kind.Title, model.Report(result.Test))),
        ];
        sections.Add(new ReportSection("Alignment", AlignmentGrid.DrawAll(smallPairs.Take(6))));
        if (result.HasScores)
        {
            sections.Add(new ReportSection("Worst pairs", WorstPairs(result.Data)));
        }

        sections.Add(new ReportSection("Time and memory", Costs(costs)));
        Html body = Html.Of(
            $"""
            <p>Learned from {result.Data.Corpus.PairCount:N0} pairs,
            and measured on test pairs that neither growing nor stopping saw. {result.Links.Caveat}</p>
            <div class="cards">{result.Headlines.Select(Card)}</div>
            <nav aria-label="Sections">{sections.Select(section => section.Link)}</nav>
            {sections.Select(section => section.Whole)}
            """
        );
        return HtmlPage.Format("MtPrep report", body);
    }

    private static Html Card(Headline line) =>
        Html.Of(
            $"""
            <div class="card"><h2>{line.Model}</h2><p class="score">{line.Score:0.0%} <small>{line.Measure}</small></p>
            {Figures.Bar(line.Score)}{Figures.Bar(line.BaselineScore, "baseline")}
            <p>{line.BaselineScore:0.0%} for {line.Baseline}</p>{CardNote(line.Note)}
            <p class="note">{line.Features:N0} features, {line.Cases:N0} test cases</p></div>
            """
        );

    private static Html CardNote(string? note) => note is null ? Html.Empty : Html.Of($"""<p class="note">{note}</p>""");

    private static Html WorstPairs(SplitCorpus data)
    {
        static Html Start(Sentence text) =>
            Html.Of($"{text.Slice(0, Math.Min(text.Length, MostWordsShown))}{(text.Length > MostWordsShown ? " …" : "")}");
        static Html[] Row(AlignedPair pair) =>
            [
                Html.Of($"{pair.Text.Location.Line}"),
                Html.Of($"{pair.Alignment.Score:0.00}"),
                Start(pair.Source),
                Start(pair.Target),
            ];

        Column[] columns =
        [
            Column.OfNumbers("Line"),
            Column.OfNumbers("Score"),
            Column.OfText("Source"),
            Column.OfText("Target"),
        ];
        return Html.Of(
            $"""
            <p>The pairs whose sides explain each other least.
            Many are mismatched; <code>cleaning.min_score</code> drops such pairs.</p>
            {Figures.Table("worst pairs", columns, data.Shards.PairsAt(data.Statistics.Worst, tagger: null).Select(Row))}
            """
        );
    }

    private static Html Costs(IReadOnlyList<StepCost> costs)
    {
        double longest = costs.Max(cost => cost.Seconds);
        Html[] Row(StepCost cost) =>
            [
                Html.Of($"{cost.Step}"),
                Html.Of($"{cost.Seconds:0.0} {Figures.Bar(cost.Seconds / longest)}"),
                Html.Of($"{cost.PeakMegabytes:0}"),
            ];

        Column[] columns = [Column.OfText("Step"), Column.OfNumbers("Seconds"), Column.OfNumbers("Peak memory so far, MB")];
        return Figures.Table("steps", columns, costs.Select(Row));
    }

    private sealed record ReportSection(string Title, Html Body)
    {
        public Html Link => Html.Of($"""<a href="#{Id}">{Title}</a>""");

        public Html Whole => Html.Of($"<section id=\"{Id}\"><h2>{Title}</h2>{Body}</section>\n");

        private string Id => Title.ToLowerInvariant().Replace(' ', '-');
    }
}
