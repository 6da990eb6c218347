using MtPrep.MaxEnt.Growth;
using MtPrep.Models.Context.Learning;
using MtPrep.Models.Reordering;
using MtPrep.Models.WordSense;

namespace MtPrep.Pipeline;

/// <summary>The report's section on each of the three models, with examples from these prepared test <paramref name="pairs"/>.</summary>
internal sealed class ModelSections(IReadOnlyList<(AlignedPair Pair, Preparation Prepared)> pairs)
{
    private const int MostFeatures = 400;
    private const int MostFeaturesOfAWord = 60;
    private const int MostWords = 100;
    private const int ContextWords = 4;

    public Html WordSense(Grown<WordSenseModel, ContextScores[]> grown) =>
        Html.Of(
            $"""
        <p>How each target word is rendered in the source. Open a word to see its renderings, the contexts that call for each, and its features.</p>
        <div class="words">{grown.Model.Words.Zip(grown.Scores).OrderBy(word => word.First.Word != "in").Take(MostWords).Select((word, rank) => Html.Of($"""
            <details{(rank == 0 ? Html.Of($" open") : default)}><summary><b>{word.First.Word}</b> {word.Second.Accuracy:0%} right against {word.Second.BaselineAccuracy:0%}</summary>
            <p>{word.Second.Bits:0.00} bits for each use, against {word.Second.BaselineBits:0.00} with no context.</p>{Renderings(word.First)}{Growth(word.First.Senses, MostFeaturesOfAWord, isPhrase: false)}</details>
            """))}</div>
        """
        );

    public Html Reordering(ReorderingModel model) =>
        Html.Of(
            $"""
        {model.Patterns.Select((item, index) => Html.Of($"""
            <h3>{item.Pattern.Text}</h3><p>Common test phrases along p(interchange). Those past the mark swap.</p>
            <ul class="phrases">{Phrases(index).Select(phrase => Html.Of($"""
                <li><span>{phrase.Text}</span><span class="track" style="--at:{100 * model.Threshold}%"><i style="left:{100 * phrase.Probability:0.#}%"></i></span><span>{phrase.Probability:0.00}</span></li>
                """))}</ul>{Growth(item.Swap, MostFeatures, isPhrase: true)}
            """))}
        """
        );

    public Html Segmentation(ContextModel rift) =>
        Html.Of(
            $"""
            <p>Test sentences. The bar in each gap is its p(rift), and the orange ones are the cuts.</p>
            {pairs.Select(item => item.Prepared).Where(prepared =>
                prepared.Cuts.Length > 0 && prepared.Sentence.Length <= 36
            ).Take(6).Select(Gaps)}
            {Growth(rift, MostFeatures, isPhrase: false)}
            """
        );

    private static Html Gaps(Preparation prepared) =>
        Html.Of(
            $"""
            <p class="gaps">{prepared.Sentence.Forms.Select(
                (form, token) =>
                    Html.Of(
                        $"""{(token == 0 ? default : Gap(prepared.Rifts[token], prepared.Cuts.Contains(token)))}<span>{form}</span>"""
                    )
            )}</p>
            """
        );

    private static Html Gap(float p, bool isCut) =>
        Html.Of(
            $"""<span class="gap{(isCut ? " cut" : "")}" role="img" aria-label="{(isCut ? "cut" : "gap")}, {p:0.00}" title="{p:0.00}"><i style="height:{100 * p:0}%"></i></span>"""
        );

    private static Html Growth(ContextModel model, int most, bool isPhrase)
    {
        AddedFeature[] kept = [.. model.History.Steps.Skip(1).Take(model.History.BestStep).SelectMany(step => step.Added)];
        IEnumerable<Html[]> rows = kept.Take(most)
            .Select(
                (feature, order) =>
                    new[]
                    {
                        Html.Of($"{order + 1}"),
                        Html.Of(
                            $"<span title=\"{model.Names[feature.Key]}\">{PlainWords.Of(model.Names[feature.Key], isPhrase)}</span>"
                        ),
                        Html.Of($"{model.Model.Outcomes[feature.Outcome]}"),
                        Html.Of($"{1000 * feature.Gain:0.00}"),
                        Html.Of($"{model.Model.WeightOf(feature.Key, feature.Outcome):+0.00;-0.00;0.00}"),
                    }
            );
        return Html.Of(
            $"""
            <div class="growth"><div><h4>Growth</h4>{Figures.GrowthCurve(model.History)}</div>
            <div><h4>The first {Math.Min(most, kept.Length)} of {kept.Length:N0} features chosen</h4>
            {Figures.Table("features", ["#Order", "When", "Outcome", "#Gain", "#Weight"], rows, isSearchable: true)}
            <p class="note">Gain is in thousandths of a bit for each event. A positive weight favours the outcome.</p></div></div>
            """
        );
    }

    private Html Renderings(WordModel word)
    {
        var uses = (
            from item in pairs
            from position in Enumerable.Range(0, item.Pair.Target.Length)
            where item.Pair.Target.Words[position] == word.Word
            select (
                item.Pair.Target,
                Position: position,
                Senses: word.Predict(WordSenseModel.Read(item.Pair.Target.Words), position)
            )
        )
            .Take(1000)
            .ToList();
        Html Example(int outcome) =>
            uses.Count > 0 && uses.MaxBy(use => use.Senses[outcome]) is var (target, at, senses) && senses[outcome] > 0.2
                ? Html.Of(
                    $"… {target.Slice(Math.Max(at - ContextWords, 0), at)} <mark>{target.Forms[at]}</mark> {target.Slice(at + 1, Math.Min(at + 1 + ContextWords, target.Length))} … <small>{senses[outcome]:0.00}</small>"
                )
                : default;
        return Figures.Table(
            $"renderings of {word.Word}",
            ["Rendering", "#Share", "Its likeliest test context"],
            word.Senses.Model.Outcomes.Select(
                (text, outcome) =>
                    new[]
                    {
                        Html.Of($"{text}"),
                        Html.Of($"{word.Shares[outcome]:0.0%} {Figures.Bar(word.Shares[outcome])}"),
                        Example(outcome),
                    }
            )
        );
    }

    /// <summary>The three commonest phrases in each tenth of the scale.</summary>
    private IEnumerable<(string Text, double Probability)> Phrases(int pattern) =>
        (
            from item in pairs
            from candidate in item.Prepared.Reordered.Candidates
            where candidate.Pattern == pattern
            group candidate.Probability by item
                .Pair.Source.Slice(candidate.First, candidate.Last + 1)
                .ToLowerInvariant() into phrase
            orderby phrase.Count() descending
            select (Text: phrase.Key, Probability: (double)phrase.Average())
        )
            .GroupBy(phrase => (int)(9.999 * phrase.Probability))
            .SelectMany(band => band.Take(3))
            .OrderBy(phrase => phrase.Probability);
}
