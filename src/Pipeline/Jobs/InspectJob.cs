using System.ComponentModel;
using MtPrep.Core.Files;
using MtPrep.Core.Options;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Pipeline.Growing;
using MtPrep.Pipeline.Reading;
using MtPrep.Pipeline.Reporting;

namespace MtPrep.Pipeline.Jobs;

/// <summary>Describes a model, or how a corpus would be read.</summary>
internal sealed partial record InspectJob : PrintingJob
{
    [Description("A model, or a corpus as for `input`.")]
    [FilePath]
    [Operand]
    public string? File { get; init; }

    public CorpusOptions Corpus { get; init; } = new();

    /// <summary>The description holds warnings, so <paramref name="spell"/> gets to name the settings in it.</summary>
    public void Run(Func<string, string> spell, Work work)
    {
        using OutputSet outputs = Begin(work);
        outputs[Output].Write(
            File is not null && ModelFile.MayBeOne(File)
                ? ModelDescription.Format(ModelBundle.Load(File), ModelKinds.BuiltIn)
                : CorpusDescription.Format(WholeCorpus(), spell, work)
        );
        outputs.Commit();
    }

    private CorpusOptions WholeCorpus()
    {
        CorpusOptions corpus = File is null ? Corpus : Corpus with { Input = [File, .. Corpus.Input] };
        string? conflict = corpus.NamesFiles ? corpus.Conflict() : "name a model or a corpus, or - for standard input.";
        ConfigurationException.ThrowIf(conflict);
        return corpus;
    }
}
