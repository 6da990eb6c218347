using MtPrep.Core.Errors;
using MtPrep.Core.Hashing;
using MtPrep.Core.Workers;
using MtPrep.Core.Yaml;
using MtPrep.Corpora.Blocks;
using MtPrep.Corpora.Records;
using MtPrep.Execution.Caching;
using MtPrep.Execution.Merging;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Tasks;
using MtPrep.Pipeline.Reading;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline.Corpus;

/// <summary>read → [ tokenise ] → clean → one vocabulary for each language.</summary>
internal sealed class CorpusStep(Work work, Cache cache, TaskRunner tasks, ReadingStep reading, ScaleOptions scale)
{
    /// <summary>The runs of a sweep that share a corpus read it once.</summary>
    private (string Settings, Keyed<EncodedCorpus> Corpus)? _lastRead;

    /// <summary>The <paramref name="tokens"/> are those of a saved model, if one is to read the corpus.</summary>
    public Keyed<TrainingCorpus> Run(CorpusOptions options, CleaningOptions cleaning, TokenRules? tokens = null) =>
        Run(options, origin: "", () => reading.Run(options, tokens ?? TokenRules.ForNewModel(options.Tokenized)), cleaning);

    /// <summary>Takes text that another step makes, with the settings that <paramref name="origin"/> spells.</summary>
    public Keyed<TrainingCorpus> Run(CorpusOptions options, string origin, Func<Keyed<CorpusText>> read, CleaningOptions cleaning)
    {
        string settings = OptionYaml.Format(options) + origin;
        if (_lastRead?.Settings != settings)
        {
            _lastRead = (settings, EncodeAll(read(), options));
        }

        Keyed<TrainingCorpus> corpus = MergeVocabularies(Clean(_lastRead.Value.Corpus, cleaning.ByTextAlone));
        return corpus.Value.Source.Tokens > 0
            ? corpus
            : throw new InputException("cleaning drops every pair. Loosen the settings under 'cleaning:'.");
    }

    /// <summary>Takes pairs that come from no file, and cleans nothing.</summary>
    public Keyed<TrainingCorpus> Run(IEnumerable<TextPair> pairs, string name, TokenRules tokens)
    {
        return MergeVocabularies(EncodeAll(reading.Run(pairs, tokens), new CorpusOptions { Input = [name] }));
    }

    private Keyed<EncodedCorpus> EncodeAll(Keyed<CorpusText> text, CorpusOptions options)
    {
        Keyed<EncodedCorpus> corpus = Encode(text, verdicts: null);
        ReportUnusable(corpus.Value, options);
        return corpus;
    }

    private Keyed<EncodedCorpus> Encode(Keyed<CorpusText> text, ShardFiles? verdicts)
    {
        ShardFiles words = tasks.Run(new EncodeTask(text.Value, verdicts), text.Key, "encoding the corpus");
        return new(new EncodedCorpus(text.Value, cache.Keep(words), verdicts), text.Key);
    }

    private void ReportUnusable(EncodedCorpus corpus, CorpusOptions options)
    {
        var unusable = new UnusablePairs(work.Monitor);
        BlockCursor<TextBlock> text = corpus.Text.Cursor();
        Location Locate(long number)
        {
            (TextBlock block, int pair) = text.Find(number);
            return block.LocationOf(pair);
        }

        Func<long, Location> locate = Locate;
        foreach (PairSummary[] block in corpus.Words.Sections<PairSummary>(WordShard.SummariesLabel))
        {
            work.Cancellation.ThrowIfCancellationRequested();
            foreach (PairSummary pair in block)
            {
                unusable.Check(pair.SourceWords, pair.TargetWords, locate);
            }
        }

        if (unusable.Count == unusable.Seen)
        {
            throw UnusablePairs.NoneLeft(options);
        }

        unusable.Summarize();
    }

    /// <summary>If any pair is dropped, the corpus is encoded again, so that its words count nowhere.</summary>
    private Keyed<EncodedCorpus> Clean(Keyed<EncodedCorpus> corpus, CleaningOptions options)
    {
        if (!options.IsOn)
        {
            return corpus;
        }

        var key = ContentKey.Of(corpus.Key, options);
        var judging = new VerdictTask(corpus.Value.Layout, corpus.Value.Words, options);
        Repeats? repeats = options.Duplicates ? Repeats.Find(new KeptHashTask(judging), key, tasks) : null;
        ShardFiles verdicts = tasks.RunLight(judging with { Repeats = repeats }, key, "cleaning");
        bool dropsAny = verdicts.Sections<byte>(ShardFiles.ValuesLabel)
            .Any(block => block.ContainsAnyExcept((byte)CleaningVerdict.Kept));
        return dropsAny ? Encode(new(corpus.Value.Text, key), verdicts) : corpus;
    }

    private Keyed<TrainingCorpus> MergeVocabularies(Keyed<EncodedCorpus> encoded)
    {
        long mostWords = MemoryShares.MostWords(scale.Budget);
        ProgressCounter progress = work.Begin("merging vocabularies", "words");
        SectionFile[] shards = [.. encoded.Value.Words.Paths.Select(SectionFile.Open)];
        ((CorpusSide source, long sourceDropped), (CorpusSide target, long targetDropped)) = work.Both(
            () => WordList.Source.Merge(shards, mostWords, progress, work),
            () => WordList.Target.Merge(shards, mostWords, progress, work)
        );
        progress.Finish();
        if (sourceDropped + targetDropped > 0)
        {
            work.Monitor.Note(
                $"There is room for {mostWords:N0} words in each language, so the rarest {sourceDropped:N0} source "
                    + $"and {targetDropped:N0} target words are aligned by stem and spelling alone."
            );
        }

        return new(new TrainingCorpus(encoded.Value, source, target), ContentKey.Of(encoded.Key, sourceDropped, targetDropped));
    }
}
