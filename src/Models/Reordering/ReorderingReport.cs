using MtPrep.Models.Context.Drawing;
using MtPrep.Models.Context.Kinds;

namespace MtPrep.Models.Reordering;

/// <summary>The report's section on reordering: for each pattern, common test phrases along p(interchange).</summary>
internal static class ReorderingReport
{
    private const int Bands = 10;
    private const int PhrasesInBand = 3;

    public static Html Draw(ReorderingModel model, TestSet test)
    {
        ILookup<int, Phrase> byPattern = (
            from pair in test.Examples
            from match in model.Reorder(pair.TaggedSource).Candidates
            let text = pair.Source.Slice(match.First, match.Last + 1).ToLowerInvariant()
            select (match.Pattern, Phrase: new Phrase(text, match.Probability))
        ).ToLookup(match => match.Pattern, match => match.Phrase);
        return Html.Of($"{model.Patterns.Select((item, index) => DrawPattern(item, byPattern[index], model.Threshold))}");
    }

    private static Html DrawPattern(PatternModel item, IEnumerable<Phrase> matches, double threshold) =>
        Html.Of(
            $"""
            <h3>{item.Pattern.Text}</h3><p>Common test phrases along p(interchange). Those past the mark swap.</p>
            <ul class="phrases">{CommonestInEachBand(matches).Select(phrase => DrawPhrase(phrase, threshold))}</ul>
            {GrowthFigure.Draw(item.Swap, isPhrase: true)}
            """
        );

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
