using System.CommandLine;
using MtPrep.Pipeline;

namespace MtPrep.Cli;

/// <summary>The commands that apply the three models to new text.</summary>
internal static class ApplyCommands
{
    public static Command Prep() => Preparing("prep", "Segment and reorder source text.", Preparer.ForBoth, segments: true);

    public static Command Segment() => Preparing("segment", "Cut source text where its translation can be cut too.", Preparer.ForSegmenting, segments: true);

    public static Command Reorder() => Preparing("reorder", "Put source phrases into the target's word order.", Preparer.ForReordering, segments: false);

    public static Command Sense()
    {
        var command = new JobCommand("sense", "Show the likely source renderings of words in target text.", "mtprep sense --model model.mtprep --word in -i news.en");
        (Option<string> model, Flags<TextOptions> text) = (command.Model(), command.Flags<TextOptions>());
        (Flags<SenseOutputOptions> options, Option<string> output) = (command.Flags<SenseOutputOptions>(), command.Output());
        return command.Does((parsed, work) => new SenseJob(work).Run(parsed.GetRequiredValue(model), text.Read(parsed), options.Read(parsed), parsed.GetValue(output)));
    }

    private static JobCommand Preparing(string name, string description, Func<ModelBundle, Preparer> load, bool segments)
    {
        var command = new JobCommand(name, description, $"mtprep {name} --model model.mtprep -i news.fr");
        (Option<string> model, Flags<TextOptions> text) = (command.Model(), command.Flags<TextOptions>());
        Flags<LimitOverrides>? limits = segments ? command.Flags<LimitOverrides>() : null;
        (Flags<ReportingOptions> reporting, Option<string> output) = (command.Flags<ReportingOptions>(), command.Output());
        return command.Does((parsed, work) => new PrepJob(work).Run(
            limits: limits?.Read(parsed) ?? new LimitOverrides(),
            text: text.Read(parsed),
            reporting: reporting.Read(parsed),
            preparer: load(ModelBundle.Load(parsed.GetRequiredValue(model))),
            output: parsed.GetValue(output)));
    }
}
