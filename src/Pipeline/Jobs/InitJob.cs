using System.ComponentModel;
using MtPrep.Core.Files;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Pipeline.Configuration;
using MtPrep.Pipeline.Files;
using MtPrep.Pipeline.Growing;

namespace MtPrep.Pipeline.Jobs;

/// <summary>The kinds of translator that need different steps.</summary>
internal enum EngineKind
{
    Neural,
    PhraseBased,
}

/// <summary>Writes a starter configuration and its schema.</summary>
internal sealed partial record InitJob : Job
{
    private const string ConfigName = "mtprep.yaml";

    [Description("The folder to write it in; by default, this one.")]
    [FilePath(PathRole.Folder)]
    [Operand]
    public string Dir { get; init; } = ".";

    [Description("The kind of translator to prepare for. For a rule-based one, choose phrase-based.")]
    public EngineKind? Engine { get; init; }

    internal string ConfigPath => Dir == "." ? ConfigName : Path.Combine(ShellPath.Of(Dir), ConfigName);

    protected override JobFiles Files => new(Inputs: [], Outputs: [SchemaPath, ConfigPath]);

    private string SchemaPath => Path.Combine(ShellPath.Of(Dir), ConfigSchema.FileName);

    /// <summary>What follows the corpus, which every starter names in the same way.</summary>
    private string StepsFile =>
        Engine switch
        {
            EngineKind.Neural => "starter-neural.yaml",
            EngineKind.PhraseBased => "starter-phrase-based.yaml",
            _ => "starter-general.yaml",
        };

    public void Run(Work work)
    {
        if (Path.Exists(ConfigPath))
        {
            throw new InputException($"{ConfigPath}: already exists, and is left as it is. Name another folder.");
        }

        OutputFile.CreateFolder(Dir);
        using OutputSet outputs = Begin(work);
        outputs[SchemaPath].Write(ConfigSchema.Format(new(ModelKinds.BuiltIn)));
        outputs[ConfigPath].Write($"{Embedded("starter.yaml")}\n{Embedded(StepsFile)}");
        outputs.Commit();
    }

    private static string Embedded(string name) => EmbeddedFile.Read(typeof(InitJob), name);
}
