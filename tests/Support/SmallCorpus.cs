using MtPrep.Alignment;
using MtPrep.Alignment.Training;
using MtPrep.Core.Workers;
using MtPrep.Pipeline;
using MtPrep.Text.Corpora;

namespace MtPrep.Tests;

/// <summary>Lines of <c>source ||| target</c>, read into shards of one block as the product does it.</summary>
internal sealed class SmallCorpus : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly TaskRunner _tasks;
    private readonly Keyed<Corpus> _corpus;

    public SmallCorpus(IEnumerable<string> lines, bool tokenized = true)
    {
        Folder = new ShardFolder(_scratch.Folder);
        _tasks = new TaskRunner(Folder, new LocalExecutor(Work.Silent), Work.Silent);
        var loader = new CorpusLoader(Work.Silent, Folder, _tasks, new MemoryBudget(size: null));
        var options = new CorpusOptions
        {
            Input = [_scratch.Write("corpus.txt", string.Join('\n', lines))],
            Tokenized = tokenized,
        };
        _corpus = loader.MergeVocabularies(loader.Read(options, new ScaleOptions { ShardPairs = Block.Size }));
    }

    public ShardFolder Folder { get; }

    public Corpus Corpus => _corpus.Value;

    public AlignmentModel Train(AlignmentOptions? options = null) =>
        new AlignerTraining(Work.Silent, _tasks, new MemoryBudget(size: null))
            .Train(_corpus, options ?? new(), BilingualDictionary.Empty)
            .Value;

    public void Dispose() => _scratch.Dispose();
}
