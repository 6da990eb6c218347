using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using MtPrep.Core.Storage;
using MtPrep.Models.Context.Drawing;
using MtPrep.Models.Context.Kinds;
using MtPrep.Text.Tokens;

namespace MtPrep.Models.WordSense;

/// <summary>
/// p(source rendering | a target word in context) (Berger et al. 1996, section 5.2), with a model for each word.
/// </summary>
internal sealed class WordSenseKind : ModelKind<WordSenseOptions, WordSenseEvents, WordSenseModel, WordSenseScores[]>
{
    public override ModelPart<WordSenseModel> Part => WordSenseFormat.Part;

    public override string Title => "Word sense";

    public override string Description => "How target words are rendered in the source, in context.";

    public override Side Reads => Side.Target;

    public override IReadOnlyList<string> ComparedMetrics =>
        [
            "translation.perplexity",
            "translation.word_sense_accuracy",
            "translation.word_sense_bits",
            "translation.word_sense_rendering_accuracy",
            "translation.score_per_word",
            "translation.score_gain",
        ];

    protected override JsonSerializerContext Json => WordSenseJson.Default;

    protected override IEnumerable<EventCount> CountEvents(WordSenseOptions options, CorpusSurvey corpus)
    {
        long UsesOf(string word)
        {
            int id = corpus.Target.Words.Find(word);
            return id == Vocabulary.Unknown ? 0 : corpus.TargetUses[id];
        }

        return WordSenseTrainer.ChooseWords(corpus, options).Select(word => new EventCount(word, UsesOf(word)));
    }

    /// <summary>Events are sampled so that two words can grow side by side. More do where there is room.</summary>
    protected override double EstimateBytes(WordSenseOptions options, long[] eventCounts, EventMemory memory) =>
        WordSenseTrainer.EstimateBytes(options, eventCounts, memory, wordsAtOnce: 2);

    protected override WordSenseEvents NewEvents(WordSenseOptions options, IReadOnlyList<SampleRate> rates) => new(rates);

    protected override (WordSenseModel, WordSenseScores[]) Train(
        WordSenseOptions options,
        WordSenseEvents events,
        TrainingSetup setup
    ) => WordSenseTrainer.Train(options, events, setup);

    protected override IEnumerable<ClassifierSummary> Classifiers(WordSenseModel model) =>
        model.Words.Select(word => ClassifierSummary.Of(NameOf(word), word.Senses));

    protected override IEnumerable<Headline> Headlines(WordSenseModel model, WordSenseScores[] scores)
    {
        (WordModel word, WordSenseScores ofWord) = WordSenseReport.InOrderOfInterest(model, scores).First();
        string note = $"without {Renderings.None} and {Renderings.Other}: {ofWord.Real.InWords()}";
        if (scores.Length > 1)
        {
            note += $"; all {scores.Length} words: {WordSenseScores.MeanOf(scores).Real.InWords()}";
        }

        return [Headline.OfAccuracy(NameOf(word), word.Senses, ofWord.All, "the commonest outcome") with { Note = note }];
    }

    protected override void AddMetrics(JsonObject metrics, WordSenseModel model, WordSenseScores[] scores, TestSet test) =>
        WordSenseMetrics.AddTo(metrics, model, scores, test);

    protected override Html Report(WordSenseModel model, WordSenseScores[] scores, TestSet test) =>
        WordSenseReport.Draw(model, scores, test);

    private static string NameOf(WordModel word) => $"word sense \"{word.Word}\"";
}
