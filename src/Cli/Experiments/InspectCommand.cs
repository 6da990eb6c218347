using System.CommandLine;
using MtPrep.Cli.Parsing;
using MtPrep.Core.Files;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Pipeline.Growing;
using MtPrep.Pipeline.Reporting;

namespace MtPrep.Cli.Experiments;

internal sealed class InspectCommand : JobCommand
{
    private readonly Argument<string> _model;
    private readonly Option<string> _output;

    public InspectCommand()
        : base("inspect", "Describe what a model holds and how it was made.", "mtprep inspect model.mtprep")
    {
        _model = AddOperand("MODEL", "The model file.");
        _output = AddOutput();
    }

    protected override void Run(ParseResult parsed, Work work)
    {
        var model = ModelBundle.Load(parsed.GetRequiredValue(_model));
        OutputFile.WriteAll(parsed.GetValue(_output), ModelDescription.Format(model, ModelKinds.BuiltIn));
    }
}
