using MtPrep.Text;

namespace MtPrep.Pipeline;

/// <summary>read → [ tokenise ] → one vocabulary for each language.</summary>
internal sealed class CorpusLoader(Work work, ShardFolder folder, TaskRunner tasks, MemoryBudget budget, CorpusExtensions? extensions = null)
{
    public static InputException NoPairs(CorpusOptions options) =>
        new($"{options.Name}: the corpus is empty: it has no usable pair with words on both sides. Check the file.");

    public Keyed<EncodedCorpus> Read(CorpusOptions options, ScaleOptions scale)
    {
        Keyed<EncodedCorpus> corpus = Encode(Split(options, scale), verdicts: null);
        (var unusable, BlockCursor<TextBlock> text) = (new UnusablePairs(work.Monitor), corpus.Value.Text.Cursor());
        Func<Location> locate = () => text.Find(unusable.Seen - 1) is var (block, pair) ? block.LocationOf(pair) : default;
        foreach (PairOutline pair in corpus.Value.Outlines)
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

    /// <summary>Shards are taken in order, so words are numbered by first appearance however the corpus is cut.</summary>
    public Keyed<Corpus> MergeVocabularies(Keyed<EncodedCorpus> encoded)
    {
        var corpus = new Corpus(encoded.Value);
        Step step = work.Begin("merging vocabularies", "words");
        foreach (int shard in corpus.Layout.Shards())
        {
            SectionFile file = corpus.Words.Open(shard);
            foreach ((CorpusSide side, int label) in new[] { (corpus.Source, WordShard.SourceWordsLabel), (corpus.Target, WordShard.TargetWordsLabel) })
            {
                foreach ((string, long)[] words in WordShard.ReadWords(file, label))
                {
                    work.Cancellation.ThrowIfCancellationRequested();
                    side.Add(words);
                    step.Advance(words.Length);
                }
            }

            budget.RequireRoomFor(corpus.WordCount, corpus.PairCount, hasMoreWords: shard < corpus.Words.Paths.Count - 1);
        }

        step.Finish();
        return new(corpus, encoded.Key);
    }

    private Keyed<CorpusText> Split(CorpusOptions options, ScaleOptions scale)
    {
        using IRecordReader<TextPair> reader = CorpusReaders.Open(options, work.Monitor, extensions);
        using var splitter = new CorpusSplitter(folder, scale.RoundedShardPairs);
        return splitter.Split(reader, options.Tokenized, work);
    }
}
