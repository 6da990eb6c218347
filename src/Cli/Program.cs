using System.CommandLine;
using System.CommandLine.Help;
using System.Globalization;
using MtPrep.Cli;
using MtPrep.Cli.Aligning;
using MtPrep.Cli.Applying;
using MtPrep.Cli.Experiments;
using MtPrep.Cli.Filtering;
using MtPrep.Cli.Learning;
using MtPrep.Cli.Parsing;
using MtPrep.Cli.Transferring;

// Numbers in messages read the same in every locale.
CultureInfo.DefaultThreadCurrentCulture = CultureInfo.DefaultThreadCurrentUICulture = CultureInfo.InvariantCulture;

var root = new RootCommand("Prepares text for machine translation: word alignment, word senses, reordering and segmentation.")
{
    new InitCommand(),
    new RunCommand(),
    new AlignCommand(),
    new SymmetrizeCommand(),
    new EvaluateCommand(),
    new LexiconCommand(),
    new FilterCommand(),
    new TransferCommand(),
    PrepCommand.Prep(),
    PrepCommand.Segment(),
    PrepCommand.Reorder(),
    new SenseCommand(),
    new ScoreCommand(),
    new SplitCommand(),
    new ExampleCommand("tag", "Train, apply or score a part-of-speech tagger.", "mtprep tag apply -i news.fr")
    {
        new TagTrainCommand(),
        new TagApplyCommand(),
        new TagEvaluateCommand(),
    },
    new ExampleCommand(
        "maxent",
        "Train or apply a maximum-entropy model on any events.",
        "mtprep maxent train -i train.events --save model.mtprep"
    )
    {
        new MaxEntTrainCommand(),
        new MaxEntPredictCommand(),
    },
    new InspectCommand(),
    new TaskCommand(),
};
root.Options.OfType<HelpOption>().Single().Action = new ExampleHelp();
return Shell.Execute(root, args);
