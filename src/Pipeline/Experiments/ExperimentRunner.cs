using MtPrep.Text;

namespace MtPrep.Pipeline;

/// <summary><c>run</c>: the whole pipeline, from a corpus to a folder of results.</summary>
internal sealed class ExperimentRunner(
    Work work, CorpusLoader loader, AlignmentStage alignment, AnnotationStage annotation, EventStage events, GrowthStage growth, OutputStage output)
{
    public RunResult Run(ExperimentConfig config, string folder)
    {
        // These would otherwise fail only after the long stages.
        foreach (string? path in (string?[])[config.Tagger.Treebank, config.Alignment.Links, config.Alignment.Dictionary])
        {
            if (path is not null && !File.Exists(path))
            {
                InputFile.OpenFile(path).Dispose();
            }
        }

        OutputFile.CreateFolder(folder);

        (Corpus corpus, long unusable) = loader.Load(config.Corpus, keepText: true);
        AlignedCorpus aligned = alignment.Run(corpus, config);
        Annotators annotators = annotation.Run(corpus, config);
        Lot?[][] lots = Lot.DrawAll(corpus, config.Evaluation.HeldOut, config.Evaluation.Test, work);
        GrownModels grown = growth.Run(events.Run(aligned, lots, annotators.Tagger, config), annotators, config);
        var result = new RunResult(config, aligned, lots, unusable, annotators.Tagger, grown);
        output.Run(result, folder);
        return result;
    }
}
