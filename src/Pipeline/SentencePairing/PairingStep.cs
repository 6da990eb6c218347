using System.Text.Json.Serialization;
using MtPrep.Alignment.Sentences;
using MtPrep.Core.Hashing;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Core.Yaml;
using MtPrep.Execution.Caching;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Tasks;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Reading;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline.SentencePairing;

/// <summary>Makes a run's corpus of documents: read them into groups → [ pair ] → go on as with any corpus.</summary>
internal sealed class PairingStep(
    Work work, Cache cache, TaskRunner tasks, ReadingStep reading, CorpusStep corpusStep, ScaleOptions scale)
{
    public Keyed<TrainingCorpus> Run(CorpusOptions corpus, RunPairingOptions options, CleaningOptions cleaning)
    {
        Keyed<CorpusText> Read() => reading.Run(Pair(corpus, options), corpus.Limit, TokenRules.ForNewModel(corpus.Tokenized));
        return corpusStep.Run(corpus, origin: OptionYaml.Format(options), Read, cleaning);
    }

    private IEnumerable<TextFile> Pair(CorpusOptions corpus, RunPairingOptions options)
    {
        KnownTranslation[] known = KnownTranslations.Read(options, work.Monitor);
        ShardFiles groups = Store(options.FilesOf(corpus, work.Monitor), corpus.Encoding, options);
        var key = ContentKey.Of(
            string.Join(' ', groups.Paths.Select(Path.GetFileName)), PairingJson.Default.Write(known), options.Threshold);
        ShardFiles pairs = cache.Keep(tasks.Run(new PairingTask(groups, known, options.Threshold), key, "pairing"));
        groups.Delete();

        Remarks.Repeat(pairs, work.Monitor);
        BeadTally tally = pairs.Values<BeadTally>(PairingTask.TallyLabel).Aggregate((sum, more) => sum.Plus(more));
        tally.Report(work.Monitor);
        return tally.Pairs > 0
            ? pairs.Paths.Zip(pairs.Values<TextDigest>(PairingTask.DigestLabel), (path, digest) => new TextFile(path, digest))
            : throw new InputException($"{corpus.Name}: the documents give no sure pair. See why with `mtprep pair`.");
    }

    /// <summary>A group is named after its content, so the tasks of a killed driver never read other documents.</summary>
    private ShardFiles Store(FilePairs files, string? encoding, PairingOptions options)
    {
        List<string> paths = [];
        ProgressCounter progress = work.Begin("reading the documents", "documents", files.All.Length);
        void Add(DocumentPair[] group)
        {
            string unnamed = cache.ScratchPath("sentences");
            paths.Add(cache.ShardPath("sentences", ContentKey.Of(StoredGroup.Write(group, unnamed)), paths.Count));
            File.Move(unnamed, paths[^1], overwrite: true);
            progress.Advance(group.Length);
        }

        var reader = new SentenceReader(options, encoding, work.Monitor);
        DocumentGroups.Read(files, reader, DocumentGroups.SizeFor(options, scale.Budget), Add, work);
        progress.Finish();
        return new ShardFiles(paths);
    }
}

[JsonSerializable(typeof(KnownTranslation[]))]
internal sealed partial class PairingJson : JsonSerializerContext;
