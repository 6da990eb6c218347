using System.IO.Hashing;
using MtPrep.Text;

namespace MtPrep.Pipeline;

/// <summary>Reads a run's corpus, once for all the runs of a sweep that share it. Its key is a hash of its text.</summary>
internal sealed class CorpusStage(CorpusLoader loader)
{
    private (string Settings, Keyed<Corpus> Corpus)? _latest;

    public Keyed<Corpus> Run(ExperimentCorpus options)
    {
        string settings = ConfigFile.Format(options);
        if (_latest?.Settings != settings)
        {
            _latest = null;
            Corpus corpus = loader.Load(options, keepText: true);
            var hash = new XxHash128();
            foreach (Shard shard in corpus.Shards)
            {
                shard.Text!.AppendTo(hash);
            }

            _latest = (settings, new(corpus, Checkpoints.Key(Convert.ToHexString(hash.GetCurrentHash()), options.Tokenized)));
        }

        return _latest.Value.Corpus;
    }
}
