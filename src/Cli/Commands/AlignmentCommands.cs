using System.CommandLine;
using MtPrep.Alignment;
using MtPrep.Core.Options;
using MtPrep.Pipeline;

namespace MtPrep.Cli.Commands;

internal static class AlignmentCommands
{
    public static Command Align()
    {
        var command = new JobCommand(
            "align",
            "Train an aligner, or load one, and print a line of links for each pair.",
            "mtprep align --source train.fr --target train.en --save fr-en.mtprep > links.txt"
        );
        Flags<CorpusOptions> corpus = command.Flags<CorpusOptions>();
        (Option<string> save, Option<string> model) = (
            command.File("--save", "Save the trained aligner here."),
            command.Model(required: false)
        );
        (Flags<AlignmentOptions> alignment, Flags<AlignOutputOptions> format) = (
            command.Flags<AlignmentOptions>(),
            command.Flags<AlignOutputOptions>()
        );
        (Flags<AlignScaleOptions> scale, Option<string> output) = (command.Flags<AlignScaleOptions>(), command.Output());
        return command.Does(
            (parsed, work) =>
            {
                MemoryBudget budget = scale.Read(parsed).Budget;
                Shell.Refuse(budget.Conflict("--memory-budget", MemoryBudget.LeastToAlign));
                MemoryGuard.Start(budget, work.Monitor);
                var job = new AlignJob(
                    ReadCorpus(corpus, parsed),
                    format.Read(parsed),
                    parsed.GetValue(output),
                    budget.Fit(work)
                );
                if (parsed.GetValue(model) is not { } modelPath)
                {
                    Shell.Refuse(AlignmentChecks.Conflict(alignment.Read(parsed)));
                    job.Train(alignment.Read(parsed), scale.Read(parsed), parsed.GetValue(save));
                    return;
                }

                string? trainingFlag = parsed.GetValue(save) is not null
                    ? save.Name
                    : alignment
                        .Given(parsed)
                        .Concat(scale.Given(parsed))
                        .Select(setting => setting.Flag)
                        .Except(Setting.Of(typeof(DecodingOptions)).Select(setting => setting.Flag))
                        .FirstOrDefault();
                Shell.Refuse(
                    trainingFlag is null
                        ? null
                        : $"{trainingFlag} is for training, and --model is already trained. Drop one of them."
                );
                job.Apply(modelPath, saved => alignment.Apply(parsed, saved));
            }
        );
    }

    public static Command Symmetrize()
    {
        var command = new JobCommand(
            "symmetrize",
            "Combine the links of two directions.",
            "mtprep symmetrize forward.txt reverse.txt --method grow-diag-final-and"
        );
        Argument<string> forward = command.Operand("FORWARD", "Links of one direction, as source-target.");
        Argument<string> reverse = command.Operand("REVERSE", "Links of the other direction, also as source-target.");
        (Flags<SymmetrizeOptions> options, Option<string> output) = (command.Flags<SymmetrizeOptions>(), command.Output());
        return command.Does(
            (parsed, work) =>
                SymmetrizeJob.Run(
                    parsed.GetRequiredValue(forward),
                    parsed.GetRequiredValue(reverse),
                    options.Read(parsed),
                    parsed.GetValue(output),
                    work
                )
        );
    }

    public static Command Evaluate()
    {
        var command = new JobCommand(
            "evaluate",
            "Score links against gold links: precision, recall and AER.",
            "mtprep evaluate --gold dev.gold --links links.txt"
        );
        Option<string> gold = command.File("--gold", "The gold links: a line for each pair, or NAACL 2003 .wa.", required: true);
        Option<string> links = command.File(
            "--links",
            "The links to score. Lines past the end of the gold are ignored.",
            required: true
        );
        (Flags<GoldOptions> options, Option<string> output) = (command.Flags<GoldOptions>(), command.Output());
        return command.Does(
            (parsed, work) =>
                EvaluateJob.Run(
                    parsed.GetRequiredValue(gold),
                    parsed.GetRequiredValue(links),
                    options.Read(parsed),
                    parsed.GetValue(output),
                    work.Monitor
                )
        );
    }

    public static Command Lexicon()
    {
        var command = new JobCommand(
            "lexicon",
            "Print an aligner's translation table as TSV.",
            "mtprep lexicon --model fr-en.mtprep --min-probability 0.01"
        );
        (Option<string> model, Flags<LexiconOptions> options, Option<string> output) = (
            command.Model(),
            command.Flags<LexiconOptions>(),
            command.Output()
        );
        return command.Does(
            (parsed, work) => LexiconJob.Run(parsed.GetRequiredValue(model), options.Read(parsed), parsed.GetValue(output), work)
        );
    }

    public static CorpusOptions ReadCorpus(Flags<CorpusOptions> flags, ParseResult parsed)
    {
        CorpusOptions corpus = flags.Read(parsed);
        Shell.Refuse(corpus.Conflict("--"));
        return corpus;
    }
}
