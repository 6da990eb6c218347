using System.CommandLine;
using MtPrep.MaxEnt;
using MtPrep.Pipeline;
using MtPrep.Text.Formats;

namespace MtPrep.Cli.Commands;

/// <summary>The tagger and the maximum-entropy learner, each on its own.</summary>
internal static class LearnerCommands
{
    public static Command Tag() =>
        new JobCommand("tag", "Train, apply or score a part-of-speech tagger.", "mtprep tag apply -i news.fr")
        {
            TagTrain(),
            TagApply(),
            TagEvaluate(),
        };

    public static Command MaxEnt() =>
        new JobCommand(
            "maxent",
            "Train or apply a maximum-entropy model on any events.",
            "mtprep maxent train -i train.events --save model.mtprep"
        )
        {
            MaxEntTrain(),
            MaxEntPredict(),
        };

    private static JobCommand TagTrain()
    {
        var command = new JobCommand(
            "train",
            "Train a tagger on a CoNLL-U treebank.",
            "mtprep tag train -i train.conllu --save tagger.mtprep"
        );
        (Flags<TagTrainingOptions> options, Option<string> save) = (
            command.Flags<TagTrainingOptions>(),
            command.File("--save", "Save the tagger here.", required: true)
        );
        return command.Does((parsed, work) => new TagJob(work).Train(options.Read(parsed), parsed.GetRequiredValue(save)));
    }

    private static JobCommand TagApply()
    {
        var command = new JobCommand(
            "apply",
            "Tag text, with the built-in French tagger unless a model is given.",
            "mtprep tag apply --model tagger.mtprep -i news.fr"
        );
        (Option<string> model, Flags<TextOptions> text) = (command.Model(required: false), command.Flags<TextOptions>());
        (Flags<TagOutputOptions> options, Option<string> output) = (command.Flags<TagOutputOptions>(), command.Output());
        return command.Does(
            (parsed, work) =>
                new TagJob(work).Apply(parsed.GetValue(model), text.Read(parsed), options.Read(parsed), parsed.GetValue(output))
        );
    }

    private static JobCommand TagEvaluate()
    {
        var command = new JobCommand(
            "evaluate",
            "Score a tagger, or the built-in French one, on a treebank.",
            "mtprep tag evaluate --model tagger.mtprep -i dev.conllu"
        );
        (Option<string> model, Option<string> input, Option<string> output) = (
            command.Model(required: false),
            command.File("--input", "The CoNLL-U treebank.", required: true),
            command.Output()
        );
        input.Aliases.Add("-i");
        Flags<EncodingOptions> reading = command.Flags<EncodingOptions>();
        return command.Does(
            (parsed, work) =>
                new TagJob(work).Evaluate(
                    parsed.GetValue(model),
                    parsed.GetRequiredValue(input),
                    reading.Read(parsed).Encoding,
                    parsed.GetValue(output)
                )
        );
    }

    private static JobCommand MaxEntTrain()
    {
        var command = new JobCommand(
            "train",
            "Fit all features, or grow a small model.",
            "mtprep maxent train -i train.events --grow --save model.mtprep"
        );
        (Flags<TrainingEventOptions> events, Option<string> save) = (
            command.Flags<TrainingEventOptions>(),
            command.File("--save", "Save the model here.", required: true)
        );
        (Flags<LearnerOptions> learner, Option<string> history) = (
            command.Flags<LearnerOptions>(),
            command.File("--history", "Write each step of growth here, as TSV.")
        );
        return command.Does(
            (parsed, work) =>
            {
                LearnerOptions options = learner.Read(parsed);
                string? growthFlag = parsed.GetValue(history) is not null
                    ? history.Name
                    : learner
                        .Given(parsed)
                        .Select(setting => setting.Flag)
                        .FirstOrDefault(flag => flag is "--growth" or "--max-features" or "--min-gain" or "--patience");
                Shell.Refuse(growthFlag is null || options.Grow ? null : $"{growthFlag} is for growing. Add --grow.");
                new MaxEntTrainJob(events.Read(parsed), work).Run(
                    options,
                    parsed.GetRequiredValue(save),
                    parsed.GetValue(history)
                );
            }
        );
    }

    private static JobCommand MaxEntPredict()
    {
        var command = new JobCommand(
            "predict",
            "Print each event's best outcome and its probability.",
            "mtprep maxent predict --model model.mtprep -i test.events --all"
        );
        (Option<string> model, Flags<PredictOptions> options, Option<string> output) = (
            command.Model(),
            command.Flags<PredictOptions>(),
            command.Output()
        );
        return command.Does(
            (parsed, work) =>
                MaxEntPredictJob.Run(parsed.GetRequiredValue(model), options.Read(parsed), parsed.GetValue(output), work)
        );
    }
}
