using MtPrep.Alignment.Model;
using MtPrep.Alignment.Options;
using MtPrep.Alignment.Positions;
using MtPrep.Alignment.Storage;
using MtPrep.Alignment.Tables;
using MtPrep.Alignment.Training;
using MtPrep.Alignment.Words;
using MtPrep.Core.Hashing;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Execution.Caching;
using MtPrep.Execution.Memory;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Tasks;
using MtPrep.Pipeline.Corpus;

namespace MtPrep.Pipeline.Aligning;

/// <summary>Trains an aligner by expectation maximisation: [ count on each shard ] → merge → re-estimate.</summary>
internal sealed class AlignerTraining(Work work, Cache cache, TaskRunner tasks, ScaleOptions scale)
{
    /// <summary>
    /// Each pass is keyed by the passes before it, so training goes on from the last one that has a checkpoint.
    /// </summary>
    public Keyed<AlignmentModel> Train(
        Keyed<TrainingCorpus> keyed,
        AlignmentOptions options,
        Keyed<BilingualDictionary> dictionary
    )
    {
        TrainingCorpus corpus = keyed.Value;
        TableLimits limits = MemoryShares.ForTables(scale.Budget, corpus.WordCount);
        var start = ContentKey.Of(keyed.Key, options.Directions, dictionary.Key, limits.Pairs);
        List<KeyedPass> passes = KeyPasses(Schedule.For(options, corpus.PairCount, corpus.Source.Tokens), start);
        AlignmentModel model = RunPasses(corpus, passes, options.Directions, dictionary.Value, limits);

        // The last merge leaves several times the model's size in garbage, to which aligning would add its own.
        MemoryGuard.Trim();
        NoteDropped(model, limits);
        return new(model, passes[^1].Key);
    }

    /// <summary>Adds a corpus to a saved aligner. Its passes leave no checkpoint.</summary>
    public AlignmentModel Update(
        AlignmentModel saved,
        Keyed<TrainingCorpus> keyed,
        int? passes,
        Keyed<BilingualDictionary> keyedDictionary
    )
    {
        BilingualDictionary dictionary = keyedDictionary.Value;
        TrainingCorpus corpus = keyed.Value;
        (LanguageSample source, LanguageSample target) = (corpus.SampleOf(WordList.Source), corpus.SampleOf(WordList.Target));
        var update = new AlignerUpdate(saved, source, target, dictionary, work);
        AlignmentModel model = update.Start(work);
        TableLimits limits = MemoryShares.ForTables(scale.Budget, (long)model.Source.Words.Count + model.Target.Words.Count);
        List<Pass> plan = Schedule.ForUpdate(saved.Method, passes, saved.Source.Counts.Sum(), corpus.Source.Tokens);
        ProgressCounter progress = work.Begin("updating the aligner", "pairs", plan.Sum(pass => corpus.PairCount / pass.Stride));
        var savedKey = ContentKey.OfBytes(PartWriter.BytesOf(saved, AlignerFormat.WriteModel).Span);
        foreach (KeyedPass pass in KeyPasses(plan, ContentKey.Of(keyed.Key, savedKey, keyedDictionary.Key, limits.Pairs)))
        {
            (ModelFrame frame, ShardFiles counts) = Count(model, corpus, pass, limits, progress);
            model = Merge(counts, runs => PassCounts.Maximize(frame, update.AddSaved(runs), dictionary, limits, work));
            model = update.Blend(model);
            counts.Delete();
        }

        progress.Finish();
        NoteDropped(model, limits);
        return model with { LinkModel = saved.LinkModel?.Over(model.Table) };
    }

    /// <summary>An aligner whose table counts links that came from elsewhere.</summary>
    public AlignmentModel FromLinks(TrainingCorpus corpus, ShardFiles links)
    {
        var source = new WordInventory(corpus.Source.Words, corpus.Source.Counts, groups: []);
        var target = new WordInventory(corpus.Target.Words, corpus.Target.Counts, groups: []);
        TableLimits limits = MemoryShares.ForTables(scale.Budget, corpus.WordCount);
        string countsPath = cache.ScratchPath("counts");
        using (var file = new SectionWriter(countsPath))
        {
            var counts = new LinkCounts(source, target, limits.SummingBytes, (label, run) => file.Add<PairCount>(label, run));
            var buffer = new LinkCounts.Buffer(counts);
            var cursor = new BlockCursor<BlockLinks>(corpus.Layout, shard => BlockLinks.Open(links, shard));
            foreach (UnreadBlock block in corpus.Blocks(source, target))
            {
                work.Cancellation.ThrowIfCancellationRequested();
                Count(block.Read(), cursor.Find(block.FirstPair).Block, buffer);
            }

            buffer.Close();
            counts.Close(work);
            file.Commit();
        }

        AlignmentModel model = Merge(new ShardFiles([countsPath]), runs =>
        {
            var table = TranslationTable.From(TableCounts.Merge(source, target, runs, limits, work), work);
            var direction = new DirectionalModel(table, Hmm.Initial);
            return new AlignmentModel(direction, direction);
        });
        NoteDropped(model, limits);
        return model;
    }

    private static CountSource RunsIn(ShardFiles counts)
    {
        SectionFile[] files = [.. counts.Paths.Select(SectionFile.Open)];
        return label => files.SelectMany(file => file.ReadAll<PairCount>(label));
    }

    private static void Count(ProfiledBlock block, BlockLinks links, LinkCounts.Buffer counts)
    {
        for (int pair = 0; pair < block.Count; pair++)
        {
            foreach (PackedLink link in links.Links[pair])
            {
                WordProfile source = block.Source[block.Ids.Source[pair][link.Source]];
                WordProfile target = block.Target[block.Ids.Target[pair][link.Target]];
                counts.Add(source, target.Ids[0], 1);
            }
        }
    }

    private AlignmentModel RunPasses(
        TrainingCorpus corpus,
        List<KeyedPass> passes,
        Directions directions,
        BilingualDictionary dictionary,
        TableLimits limits
    )
    {
        (AlignmentModel? model, int done) = Resume(passes);
        (LanguageSample source, LanguageSample target) = (corpus.SampleOf(WordList.Source), corpus.SampleOf(WordList.Target));
        model ??= StartingModels.Untrained(source, target, dictionary, directions, limits, work);
        long pairsToCount = passes[done..].Sum(left => corpus.PairCount / left.Pass.Stride);
        ProgressCounter progress = work.Begin("training the aligner", "pairs", pairsToCount);
        var kept = new ShardFiles([]);
        foreach (KeyedPass pass in passes[done..])
        {
            (ModelFrame frame, ShardFiles counts) = Count(model, corpus, pass, limits, progress);
            CountSource keptRuns = RunsIn(kept);

            // The old model goes first, so that two sets of tables are never alive.
            model = null;
            model = Merge(
                counts,
                runs => PassCounts.Maximize(frame, PassCounts.WithKept(runs, keptRuns), dictionary, limits, work)
            );
            if (pass.IsKeptByNext)
            {
                kept = counts;
            }
            else
            {
                cache.Save(pass.Name, pass.Key, AlignerFormat.WriteModel, model);
                counts.Delete();
            }
        }

        kept.Delete();
        progress.Finish();
        return model;
    }

    private (ModelFrame Frame, ShardFiles Counts) Count(
        AlignmentModel before,
        TrainingCorpus corpus,
        KeyedPass pass,
        TableLimits limits,
        ProgressCounter progress
    )
    {
        AlignmentModel model = before.SwitchedTo(pass.Pass.Method);
        var task = new CountTask(corpus.Layout, corpus.Words, model, pass.Pass, limits.SummingBytes);
        return (ModelFrame.Of(model), tasks.Run(task, pass.Key, progress));
    }

    /// <summary>Every pass keeps its checkpoint, since a run with fewer passes ends at one of them.</summary>
    private List<KeyedPass> KeyPasses(List<Pass> schedule, ContentKey key)
    {
        List<KeyedPass> passes = [];
        foreach (Pass pass in schedule)
        {
            bool isKeptByNext = schedule.ElementAtOrDefault(passes.Count + 1)?.KeptStride is not null;
            key = ContentKey.Of(key, pass.Method, pass.Stride, isKeptByNext);
            string name = $"aligner pass {passes.Count + 1}";
            passes.Add(new KeyedPass(pass, name, key, isKeptByNext));
            cache.KeepCheckpoint(name, key);
        }

        return passes;
    }

    private (AlignmentModel? Model, int PassesDone) Resume(List<KeyedPass> passes)
    {
        for (int done = passes.Count; done > 0; done--)
        {
            KeyedPass last = passes[done - 1];
            if (cache.Find(last.Name, last.Key, reader => AlignerFormat.ReadModel(reader, work)) is { } model)
            {
                return (model, done);
            }
        }

        return (null, 0);
    }

    private AlignmentModel Merge(ShardFiles counts, Func<CountSource, AlignmentModel> maximize)
    {
        // Counting leaves large dead tables, and so does the merge before. The next ones should take their place.
        MemoryGuard.Collect();
        ProgressCounter progress = work.Begin("merging counts", "counts");
        CountSource stored = RunsIn(counts);
        IEnumerable<PairCount[]> Runs(int label)
        {
            foreach (PairCount[] run in stored(label))
            {
                progress.Advance(run.Length);
                yield return run;
            }
        }

        AlignmentModel model = maximize(Runs);
        progress.Finish();
        return model;
    }

    private void NoteDropped(AlignmentModel model, TableLimits limits)
    {
        long dropped = model.Tables.Sum(table => table.DroppedPairs);
        if (dropped > 0)
        {
            work.Monitor.Note(
                $"The aligner has room for {limits.Pairs:N0} word pairs, so the {dropped:N0} that matter least are left out."
            );
        }
    }

    /// <summary>A pass whose counts the next one keeps has no checkpoint, since those counts are not in it.</summary>
    private sealed record KeyedPass(Pass Pass, string Name, ContentKey Key, bool IsKeptByNext);
}
