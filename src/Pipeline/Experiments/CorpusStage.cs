using MtPrep.Core.Workers;

namespace MtPrep.Pipeline;

/// <summary>Reads a run's corpus, once for all the runs of a sweep that share it, and drops pairs by their text.</summary>
internal sealed class CorpusStage(CorpusLoader loader, ShardFolder folder, Work work)
{
    private (string Settings, Keyed<EncodedCorpus> Corpus)? _latest;

    public Keyed<Corpus> Run(ExperimentConfig config)
    {
        string settings = ConfigFile.Format(config.Corpus);
        _latest = _latest?.Settings == settings ? _latest : (settings, loader.Read(config.Corpus, config));
        Keyed<Corpus> corpus = loader.MergeVocabularies(Clean(_latest.Value.Corpus, config.Cleaning with { MinScore = null }));
        return corpus.Value.Source.Tokens > 0
            ? corpus
            : throw new InputException("cleaning drops every pair. Loosen the settings under 'cleaning:'.");
    }

    /// <summary>If any pair is dropped, the corpus is encoded again, so that its words count nowhere.</summary>
    private Keyed<EncodedCorpus> Clean(Keyed<EncodedCorpus> corpus, CleaningOptions options)
    {
        IEnumerable<Rejection> verdicts = options.IsOn ? Cleaning.Judge(corpus.Value, options, folder, work) : [];
        if (verdicts.All(verdict => verdict == Rejection.None))
        {
            return corpus;
        }

        string key = Checkpoints.Key(corpus.Key, options);
        ShardFiles files = folder.FilesOf("verdicts", key, corpus.Value.Layout);
        files.Write(corpus.Value.Layout, verdicts);
        return loader.Encode(new(corpus.Value.Text, key), files);
    }
}
