using Microsoft.Extensions.DependencyInjection;
using MtPrep.Alignment.Model;
using MtPrep.Alignment.Options;
using MtPrep.Alignment.Training;
using MtPrep.Core.Hashing;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Blocks;
using MtPrep.Execution.Caching;
using MtPrep.Execution.Tasks;
using MtPrep.Pipeline.Aligning;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Experiment;
using MtPrep.Pipeline.Reading;

namespace MtPrep.Tests;

/// <summary>Lines of <c>source ||| target</c>, read into shards of one block as the product does it.</summary>
internal sealed class SmallCorpus : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly ServiceProvider _steps;
    private readonly Keyed<TrainingCorpus> _corpus;

    public SmallCorpus(IEnumerable<string> lines, bool tokenized = true)
    {
        Cache = Cache.Temporary(_scratch["cache"], Work.Silent.Monitor);
        _steps = Wiring.Compose(Cache, new ScaleOptions { ShardPairs = Block.Size }, Work.Silent);
        var options = new CorpusOptions
        {
            Input = [_scratch.Write("corpus.txt", string.Join('\n', lines))],
            Tokenized = tokenized,
        };
        _corpus = _steps.GetRequiredService<CorpusStep>().Run(options, new CleaningOptions());
    }

    public Cache Cache { get; }

    public TrainingCorpus Corpus => _corpus.Value;

    public AlignmentModel Train(AlignmentOptions? options = null)
    {
        var noDictionary = new Keyed<BilingualDictionary>(BilingualDictionary.Empty, Key: default);
        return _steps.GetRequiredService<AlignerTraining>().Train(_corpus, options ?? new(), noDictionary).Value;
    }

    public void Dispose()
    {
        _steps.Dispose();
        Cache.Dispose();
        _scratch.Dispose();
    }
}
