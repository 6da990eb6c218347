using System.CommandLine;
using System.CommandLine.Help;
using System.Globalization;
using MtPrep.Cli;
using MtPrep.Cli.Commands;

// Numbers in messages read the same in every locale.
CultureInfo.DefaultThreadCurrentCulture = CultureInfo.DefaultThreadCurrentUICulture = CultureInfo.InvariantCulture;

var root = new RootCommand("Prepares text for machine translation: word alignment, word senses, reordering and segmentation.")
{
    ExperimentCommands.Init(),
    ExperimentCommands.Run(),
    AlignmentCommands.Align(),
    AlignmentCommands.Symmetrize(),
    AlignmentCommands.Evaluate(),
    AlignmentCommands.Lexicon(),
    ApplyCommands.Prep(),
    ApplyCommands.Segment(),
    ApplyCommands.Reorder(),
    ApplyCommands.Sense(),
    ApplyCommands.Score(),
    ApplyCommands.Split(),
    LearnerCommands.Tag(),
    LearnerCommands.MaxEnt(),
    ExperimentCommands.Inspect(),
    ExperimentCommands.Task(),
};
root.Options.OfType<HelpOption>().Single().Action = new ExampleHelp();
return Shell.Execute(root, args);
