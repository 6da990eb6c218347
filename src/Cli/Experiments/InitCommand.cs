using System.CommandLine;
using MtPrep.Cli.Parsing;
using MtPrep.Core.Files;
using MtPrep.Core.Workers;
using MtPrep.Pipeline.Configuration;
using MtPrep.Pipeline.Growing;
using MtPrep.Pipeline.Reporting;

namespace MtPrep.Cli.Experiments;

internal sealed class InitCommand : JobCommand
{
    private const string ConfigName = "mtprep.yaml";

    private readonly Argument<string> _folder;

    public InitCommand()
        : base("init", "Write a starter configuration that runs as it is.", "mtprep init my-experiment")
    {
        _folder = AddOperand("DIR", "The folder to write it in.", fallback: ".");
    }

    protected override void Run(ParseResult parsed, Work work)
    {
        string folder = ShellPath.Of(parsed.GetRequiredValue(_folder));
        string path = folder == "." ? ConfigName : Path.Combine(folder, ConfigName);
        if (Path.Exists(path))
        {
            throw new InputException($"{path}: already exists, and is left as it is. Name another folder.");
        }

        OutputFile.CreateFolder(folder);
        OutputFile.WriteAll(Path.Combine(folder, ConfigSchema.FileName), ConfigSchema.Format(new(ModelKinds.BuiltIn)));
        OutputFile.WriteAll(path, EmbeddedFile.Read(typeof(InitCommand), "starter.yaml"));
        OutputFile.WriteAll(null, $"Wrote {path}. Try next:\n\n  mtprep run {Summary.Quote(path)}\n");
    }
}
