using System.CommandLine;
using MtPrep.Core.Storage;
using MtPrep.Models.Segmentation;
using MtPrep.Pipeline;

namespace MtPrep.Cli.Commands;

/// <summary>The commands that apply the three models to new text.</summary>
internal static class ApplyCommands
{
    public static Command Prep() => Preparing("prep", "Segment and reorder source text.", Preparer.ForBoth, segments: true);

    public static Command Segment() =>
        Preparing("segment", "Cut source text where its translation can be cut too.", Preparer.ForSegmenting, segments: true);

    public static Command Reorder() =>
        Preparing("reorder", "Put source phrases into the target's word order.", Preparer.ForReordering, segments: false);

    public static Command Sense()
    {
        var command = new JobCommand(
            "sense",
            "Show the likely source renderings of words in target text.",
            "mtprep sense --model model.mtprep --word in -i news.en"
        );
        (Option<string> model, Flags<TextOptions> text) = (command.Model(), command.Flags<TextOptions>());
        (Flags<SenseOutputOptions> options, Option<string> output) = (command.Flags<SenseOutputOptions>(), command.Output());
        return command.Does(
            (parsed, work) =>
                new SenseJob(work).Run(
                    parsed.GetRequiredValue(model),
                    text.Read(parsed),
                    options.Read(parsed),
                    parsed.GetValue(output)
                )
        );
    }

    public static Command Score()
    {
        var command = new JobCommand(
            "score",
            "Print ln p(source | target) with and without context, or rerank an n-best list.",
            "mtprep score --model model.mtprep --source test.fr --nbest test.nbest"
        );
        (Option<string> model, Flags<CorpusOptions> corpus) = (command.Model(), command.Flags<CorpusOptions>());
        (Flags<ScoreOptions> scoring, Option<string> output) = (command.Flags<ScoreOptions>(), command.Output());
        return command.Does(
            (parsed, work) =>
            {
                (ScoreOptions options, CorpusOptions input) = (scoring.Read(parsed), corpus.Read(parsed));
                Shell.Refuse(
                    options.Nbest is null ? input.Conflict("--")
                    : input.Source.Count == 0
                    || input.Target.Count + input.Input.Count > 0
                    || options.Format != OutputFormat.Plain
                        ? "--nbest takes its sentences from --source alone, and keeps the Moses format."
                    : null
                );
                var job = new ScoreJob(ModelBundle.Load(parsed.GetRequiredValue(model)), work);
                if (options.Nbest is null)
                {
                    job.Score(input, options, parsed.GetValue(output));
                }
                else
                {
                    job.Rerank(input, options, parsed.GetValue(output));
                }
            }
        );
    }

    public static Command Split()
    {
        var command = new JobCommand(
            "split",
            "Cut long pairs into short parallel pairs.",
            "mtprep split --model model.mtprep -i corpus.txt --max-words 20"
        );
        (Option<string> model, Flags<CorpusOptions> corpus) = (command.Model(), command.Flags<CorpusOptions>());
        (Flags<SplitOptions> options, Flags<SplitOutputOptions> format, Option<string> output) = (
            command.Flags<SplitOptions>(),
            command.Flags<SplitOutputOptions>(),
            command.Output()
        );
        return command.Does(
            (parsed, work) =>
            {
                (CorpusOptions input, SplitOptions limits) = (AlignmentCommands.ReadCorpus(corpus, parsed), options.Read(parsed));
                new SplitJob(ModelBundle.Load(parsed.GetRequiredValue(model)), limits, format.Read(parsed), work).Run(
                    input,
                    parsed.GetValue(output)
                );
            }
        );
    }

    private static JobCommand Preparing(string name, string description, Func<ModelBundle, Preparer> load, bool segments)
    {
        var command = new JobCommand(name, description, $"mtprep {name} --model model.mtprep -i news.fr");
        (Option<string> model, Flags<TextOptions> text) = (command.Model(), command.Flags<TextOptions>());
        Flags<LimitOverrides>? limits = segments ? command.Flags<LimitOverrides>() : null;
        (Flags<ExplainingOptions> reporting, Option<string> output) = (command.Flags<ExplainingOptions>(), command.Output());
        return command.Does(
            (parsed, work) =>
            {
                (LimitOverrides changes, TextOptions input, ExplainingOptions options) = (
                    limits?.Read(parsed) ?? new(),
                    text.Read(parsed),
                    reporting.Read(parsed)
                );
                new PrepJob(work).Run(
                    changes.ApplyTo(load(ModelBundle.Load(parsed.GetRequiredValue(model)))),
                    input,
                    options,
                    parsed.GetValue(output)
                );
            }
        );
    }
}
