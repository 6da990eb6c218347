using MtPrep.Core.Errors;
using MtPrep.Core.Hashing;
using MtPrep.Core.Workers;
using MtPrep.Core.Yaml;
using MtPrep.Corpora.Blocks;
using MtPrep.Corpora.Records;
using MtPrep.Execution.Caching;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Tasks;
using MtPrep.Pipeline.Reading;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline.Corpus;

/// <summary>read → screen → [ tokenise the pairs that are left ] → one vocabulary for each language.</summary>
internal sealed class CorpusStep(
    Work work, Cache cache, TaskRunner tasks, ReadingStep reading, ScreeningStep screening, ScaleOptions scale)
{
    /// <summary>The runs of a sweep that share a corpus read it once, and encode it once if they drop the same pairs.</summary>
    private (string Settings, Keyed<CorpusText> Text)? _lastRead;
    private Keyed<ShardFiles>? _lastEncoded;

    /// <summary>The <paramref name="tokens"/> are those of a saved model, if one is to read the corpus.</summary>
    public Keyed<TrainingCorpus> Run(CorpusOptions options, CleaningOptions cleaning, TokenRules? tokens = null) =>
        Run(options, origin: "", () => reading.Run(options, tokens ?? TokenRules.ForNewModel(options.Tokenized)), cleaning);

    /// <summary>Takes text that another step makes, with the settings that <paramref name="origin"/> spells.</summary>
    public Keyed<TrainingCorpus> Run(CorpusOptions options, string origin, Func<Keyed<CorpusText>> read, CleaningOptions cleaning)
    {
        SideSet excluded = screening.ReadExcluded(cleaning, options);
        string settings = OptionYaml.Format(options) + origin;
        if (_lastRead?.Settings != settings)
        {
            _lastRead = (settings, read());
        }

        Keyed<CorpusText> text = _lastRead.Value.Text;
        return Run(text, cleaning.ByTextAlone.IsOn ? screening.Run(text, cleaning.ByTextAlone, excluded) : null, options);
    }

    /// <summary>Takes pairs that come from no file, and cleans nothing.</summary>
    public Keyed<TrainingCorpus> Run(IEnumerable<TextPair> pairs, string name, TokenRules tokens) =>
        Run(reading.Run(pairs, tokens), screened: null, new CorpusOptions { Input = [name] });

    /// <summary>A pair that is dropped is not encoded, so its words count nowhere.</summary>
    public Keyed<TrainingCorpus> Run(Keyed<CorpusText> text, Screening? screened, CorpusOptions options)
    {
        bool dropsAny = screened?.Count(CleaningVerdict.Kept) < text.Value.Layout.Pairs;
        (ShardFiles? verdicts, ContentKey key) =
            dropsAny ? (screened!.Verdicts, ContentKey.Of(text.Key, screened.Digest())) : (null, text.Key);
        if (_lastEncoded?.Key != key)
        {
            ShardFiles words = cache.Keep(tasks.Run(new EncodeTask(text.Value, verdicts), key, "encoding the corpus"));
            ReportUnusable(new EncodedCorpus(text.Value, words, verdicts), options);
            _lastEncoded = new(words, key);
        }

        return MergeVocabularies(new(new(text.Value, _lastEncoded.Value.Value, verdicts) { Screening = screened }, key));
    }

    private void ReportUnusable(EncodedCorpus corpus, CorpusOptions options)
    {
        var unusable = new UnusablePairs(work.Monitor);
        BlockCursor<TextBlock> text = corpus.Text.Cursor();
        long number = 0;
        Location LocateCurrent(long _)
        {
            (TextBlock block, int pair) = text.Find(number);
            return block.LocationOf(pair);
        }

        Func<long, Location> locate = LocateCurrent;
        foreach ((PairSummary pair, CleaningVerdict verdict) in corpus.Summaries.Zip(corpus.Verdicts))
        {
            work.Cancellation.ThrowIfCancellationRequested();
            if (verdict == CleaningVerdict.Kept)
            {
                unusable.Check(pair.SourceWords, pair.TargetWords, locate);
            }

            number++;
        }

        if (unusable.Count == unusable.Seen)
        {
            throw corpus.Verdicts.All(verdict => verdict is CleaningVerdict.Kept or CleaningVerdict.Empty)
                ? UnusablePairs.NoneLeft(options)
                : new InputException("cleaning drops every pair. Loosen the settings under 'cleaning:'.");
        }

        unusable.Summarize();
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
