using MtPrep.Models.Context.Drawing;
using MtPrep.Models.Context.Kinds;
using MtPrep.Models.Context.Learning;

namespace MtPrep.Models.Reordering.Patterns;

/// <summary>
/// The report's section on patterns: for each pattern, its scores and common test phrases along p(interchange).
/// </summary>
internal static class PatternReport
{
    private const int Bands = 10;
    private const int PhrasesInBand = 3;

    public static Html Draw(PatternModel model, PatternScores[] scores, TestSet test)
    {
        ILookup<int, Phrase> byPattern = (
            from pair in test.Examples
            from match in model.Swap(pair.Source, pair.TaggedSource).Candidates
            let text = pair.Source.Slice(match.First, match.Last + 1).ToLowerInvariant()
            select (match.Pattern, Phrase: new Phrase(text, match.Probability))
        ).ToLookup(match => match.Pattern, match => match.Phrase);
        IEnumerable<Html> patterns = model.Patterns.Select(
            (item, index) => DrawPattern(item, scores[index], byPattern[index], model.Threshold)
        );
        return Html.Of($"{OrderScores.Measure(model, test.Pairs, test.Work).Draw()}{patterns}");
    }

    private static Html DrawPattern(SwapModel item, PatternScores scores, IEnumerable<Phrase> matches, double threshold) =>
        Html.Of(
            $"""
            <h3>{item.Pattern.Text}</h3>{DrawScores(scores)}
            <p>Common test phrases along p(interchange). Those past the mark swap.</p>
            <ul class="phrases">{CommonestInEachBand(matches).Select(phrase => DrawPhrase(phrase, threshold))}</ul>
            {GrowthFigure.Draw(item.Swap, isPhrase: true)}
            """
        );

    private static Html DrawScores(PatternScores scores) =>
        Html.Of(
            $"""
            <p>{DrawAccuracy("Test phrases", scores.All, scores.Majority)}
            {DrawAccuracy("Those whose word pair training never had", scores.Unseen, scores.UnseenMajority)}
            Left out, because an end has no link or both are linked to one place: {scores.LeftOut:N0} more.</p>
            """
        );

    private static Html DrawAccuracy(string phrases, ContextScores scores, MajorityBaseline baseline) =>
        baseline.Accuracy is double toBeat
            ? Html.Of(
                $"{phrases}: {scores.Accuracy:0.0%} of {scores.Events:N0} right, against {toBeat:0.0%} for {baseline.Name}."
            )
            : Html.Empty;

    private static Html DrawPhrase(Phrase phrase, double threshold) =>
        Html.Of(
            $"""
            <li><span>{phrase.Text}</span>
            <span class="track" style="--at:{100 * threshold}%"><i style="left:{100 * phrase.Probability:0.#}%"></i></span>
            <span>{phrase.Probability:0.00}</span></li>
            """
        );

    private static IEnumerable<Phrase> CommonestInEachBand(IEnumerable<Phrase> matches) =>
        matches
            .GroupBy(match => match.Text, match => match.Probability)
            .OrderByDescending(uses => uses.Count())
            .Select(uses => new Phrase(uses.Key, uses.Average()))
            .GroupBy(phrase => Math.Min((int)(Bands * phrase.Probability), Bands - 1))
            .SelectMany(band => band.Take(PhrasesInBand))
            .OrderBy(phrase => phrase.Probability);

    private sealed record Phrase(string Text, double Probability);
}
