using MtPrep.Models.Context.Drawing;
using MtPrep.Models.Context.Kinds;
using MtPrep.Text.Tokens;

namespace MtPrep.Models.WordSense;

/// <summary>The report's section on word senses: each word's renderings, with a test context that calls for each.</summary>
internal static class WordSenseReport
{
    private const string PapersWord = "in";
    private const int MostWords = 100;
    private const int MostFeatures = 60;
    private const int MostUses = 1000;
    private const int ContextWords = 4;

    /// <summary>A rendering that is never likelier than this gets no example.</summary>
    private const double LeastProbability = 0.2;

    /// <summary>The paper's word if it is among them, and then the commonest.</summary>
    public static IEnumerable<(WordModel Word, WordSenseScores Scores)> InOrderOfInterest(
        WordSenseModel model,
        WordSenseScores[] scores
    ) => model.Words.Zip(scores).OrderBy(word => word.First.Word != PapersWord);

    public static Html Draw(WordSenseModel model, WordSenseScores[] scores, TestSet test)
    {
        IEnumerable<Html> words = InOrderOfInterest(model, scores)
            .Take(MostWords)
            .Select((item, rank) => DrawWord(item.Word, item.Scores, test, isOpen: rank == 0));
        return Html.Of(
            $"""
            <p>How each target word is rendered in the source. Two outcomes are no real rendering:
            <code>{Renderings.None}</code>, for no link, and <code>{Renderings.Other}</code>, for any rare word.
            Without them, only the uses that have a real rendering count, and the model and its baseline choose among those.</p>
            <p>All words together: {DrawScores(WordSenseScores.MeanOf(scores))}</p>
            {DrawTranslationScore(MeanTranslationScore.Measure(model, test))}
            <p>Open a word to see its renderings, the contexts that call for each, and its features.</p>
            <div class="words">{words}</div>
            """
        );
    }

    private static Html DrawScores(WordSenseScores scores) =>
        Html.Of(
            $"""
            {scores.All.Accuracy:0.0%} of {scores.All.Events:N0} test uses right,
            against {scores.All.BaselineAccuracy:0.0%} for the commonest outcome.
            On the {scores.Real.Events:N0} with a real rendering: {scores.Real.InWords()}.
            {scores.All.Bits:0.00} bits for each use, against {scores.All.BaselineBits:0.00} with no context.
            """
        );

    private static Html DrawTranslationScore(MeanTranslationScore? score) =>
        score is null
            ? Html.Empty
            : Html.Of(
                $"""
                <p>The mean translation score for each source word is {score.WithContext:0.000} nats with context and
                {score.Plain:0.000} without, a gain of {score.Gain:0.000}.
                The scores are not normalised, and the aligner trained on the test pairs too,
                so they do not compare with those of another model or corpus.</p>
                """
            );

    private static Html DrawWord(WordModel word, WordSenseScores scores, TestSet test, bool isOpen) =>
        Html.Of(
            $"""
            <details{(isOpen ? " open" : "")}>
            <summary><b>{word.Word}</b> {scores.All.Accuracy:0%} right against {scores.All.BaselineAccuracy:0%}</summary>
            <p>{DrawScores(scores)}</p>
            {DrawRenderings(word, test)}{GrowthFigure.Draw(word.Senses, MostFeatures)}</details>
            """
        );

    private static Html DrawRenderings(WordModel word, TestSet test)
    {
        IEnumerable<Use> allUses =
            from pair in test.Examples
            from position in Enumerable.Range(0, pair.Target.Length)
            where pair.Target.Words[position] == word.Word
            select new Use(pair.Target, position, word.Predict(WordSenseModel.Read(pair.Target.Words), position));
        Use[] uses = [.. allUses.Take(MostUses)];
        Html[] Row(string rendering, int outcome) =>
            [
                Html.Of($"{rendering}"),
                Html.Of($"{word.Shares[outcome]:0.0%} {Figures.Bar(word.Shares[outcome])}"),
                DrawLikeliest(uses, outcome),
            ];

        Column[] columns = [Column.OfText("Rendering"), Column.OfNumbers("Share"), Column.OfText("Its likeliest test context")];
        return Figures.Table($"renderings of {word.Word}", columns, word.Senses.Model.Outcomes.Select(Row));
    }

    private static Html DrawLikeliest(Use[] uses, int outcome)
    {
        Use? best = uses.MaxBy(use => use.Probabilities[outcome]);
        if (best is null || best.Probabilities[outcome] <= LeastProbability)
        {
            return Html.Empty;
        }

        (Sentence target, int at, float[] probabilities) = best;
        string before = target.Slice(Math.Max(at - ContextWords, 0), at);
        string after = target.Slice(at + 1, Math.Min(at + 1 + ContextWords, target.Length));
        return Html.Of($"… {before} <mark>{target.Forms[at]}</mark> {after} … <small>{probabilities[outcome]:0.00}</small>");
    }

    private sealed record Use(Sentence Target, int Position, float[] Probabilities);
}
