using System.CommandLine;
using MtPrep.Cli.Display;
using MtPrep.Cli.Parsing;
using MtPrep.Core.Files;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Pipeline.Growing;
using MtPrep.Pipeline.Reading;
using MtPrep.Pipeline.Reporting;

namespace MtPrep.Cli.Experiments;

internal sealed class InspectCommand : JobCommand
{
    private readonly Argument<string> _file;
    private readonly Flags<CorpusOptions> _corpus;
    private readonly Option<string> _output;

    public InspectCommand()
        : base(
            "inspect",
            "Describe what a model holds and how it was made, or how a corpus would be read.",
            "mtprep inspect corpus.csv"
        )
    {
        _file = AddOperand("FILE", "A model, or a corpus as for --input.");
        _file.Arity = ArgumentArity.ZeroOrOne;
        _corpus = AddFlags<CorpusOptions>();
        _output = AddOutput();
    }

    protected override void Run(ParseResult parsed, Work work)
    {
        string? path = parsed.GetValue(_file);
        string description = path is not null && ModelFile.MayBeOne(path)
            ? ModelDescription.Format(ModelBundle.Load(path), ModelKinds.BuiltIn)
            : new FlagSpelling(this).ApplyTo(CorpusDescription.Format(CorpusAt(path, parsed), work));
        OutputFile.WriteAll(parsed.GetValue(_output), description);
    }

    private CorpusOptions CorpusAt(string? path, ParseResult parsed)
    {
        CorpusOptions corpus = _corpus.Read(parsed);
        corpus = path is null ? corpus : corpus with { Input = [path, .. corpus.Input] };
        ConfigurationException.ThrowIf(
            corpus.NamesFiles ? corpus.Conflict("--") : "name a model or a corpus, or - for standard input."
        );
        return corpus;
    }
}
