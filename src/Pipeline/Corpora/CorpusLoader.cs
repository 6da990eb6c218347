using MtPrep.Core.Errors;
using MtPrep.Core.Workers;
using MtPrep.Text.Corpora;
using MtPrep.Text.Formats;

namespace MtPrep.Pipeline;

/// <summary>read → [ tokenise ] → one vocabulary for each language.</summary>
internal sealed class CorpusLoader(
    Work work,
    ShardFolder folder,
    TaskRunner tasks,
    MemoryBudget budget,
    CorpusExtensions? extensions = null
)
{
    public static InputException NoPairs(CorpusOptions options) =>
        new($"{options.Name}: the corpus is empty: it has no usable pair with words on both sides. Check the file.");

    public Keyed<EncodedCorpus> Read(CorpusOptions options, ScaleOptions scale)
    {
        Keyed<EncodedCorpus> corpus = Encode(Split(options, scale), verdicts: null);
        (var unusable, BlockCursor<TextBlock> text) = (new UnusablePairs(work.Monitor), corpus.Value.Text.Cursor());
        Func<Location> locate = () => text.Find(unusable.Seen - 1) is var (block, pair) ? block.LocationOf(pair) : default;
        foreach (PairSummary pair in corpus.Value.Summaries)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            unusable.Check(pair.SourceWords, pair.TargetWords, locate);
        }

        if (unusable.Count == unusable.Seen)
        {
            throw NoPairs(options);
        }

        unusable.Summarize();
        return corpus;
    }

    /// <summary>The key of the <paramref name="text"/> must cover the <paramref name="verdicts"/>.</summary>
    public Keyed<EncodedCorpus> Encode(Keyed<CorpusText> text, ShardFiles? verdicts)
    {
        ShardFiles words = tasks.Run(new EncodeTask(text.Value, verdicts), text.Key, "encoding the corpus");
        return new(new EncodedCorpus(text.Value, folder.Keep(words), verdicts), text.Key);
    }

    public Keyed<Corpus> MergeVocabularies(Keyed<EncodedCorpus> encoded)
    {
        ProgressCounter step = work.Begin("merging vocabularies", "words");
        SectionFile[] shards = [.. encoded.Value.Words.Paths.Select(SectionFile.Open)];
        (CorpusSide source, long sourceDropped) = WordList.Source.Merge(shards, budget.MostWords, step, work);
        (CorpusSide target, long targetDropped) = WordList.Target.Merge(shards, budget.MostWords, step, work);
        step.Finish();
        if (sourceDropped + targetDropped > 0)
        {
            work.Monitor.Note(
                $"There is room for {budget.MostWords:N0} words in each language, so the rarest {sourceDropped:N0} source "
                    + $"and {targetDropped:N0} target words are aligned by stem and spelling alone."
            );
        }

        return new(new Corpus(encoded.Value, source, target), Checkpoints.Key(encoded.Key, sourceDropped, targetDropped));
    }

    private Keyed<CorpusText> Split(CorpusOptions options, ScaleOptions scale)
    {
        using IRecordReader<TextPair> reader = CorpusReaders.Open(options, work.Monitor, extensions);
        using var splitter = new CorpusSplitter(folder, scale.RoundedShardPairs);
        return splitter.Split(reader, options.Tokenized, work);
    }
}
