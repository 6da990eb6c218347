using MtPrep.Alignment;
using MtPrep.Alignment.Positions;
using MtPrep.Alignment.Storage;
using MtPrep.Alignment.Tables;
using MtPrep.Alignment.Training;
using MtPrep.Alignment.Words;
using MtPrep.Core.Workers;

namespace MtPrep.Pipeline;

/// <summary>Trains an aligner by expectation maximisation: [ count on each shard ] → merge → re-estimate.</summary>
internal sealed class AlignerTraining(Work work, TaskRunner tasks, MemoryBudget budget, Checkpoints? checkpoints = null)
{
    /// <summary>Each pass is keyed by the passes before it, so training goes on from the last one that has a checkpoint.</summary>
    public Keyed<AlignmentModel> Train(Keyed<Corpus> keyed, AlignmentOptions options, BilingualDictionary dictionary)
    {
        (Corpus corpus, TableLimits limits) = (keyed.Value, budget.ForTables(keyed.Value));
        List<Pass> passes = Schedule.For(options, corpus.PairCount, corpus.Source.Tokens);
        List<string> keys =
        [
            Checkpoints.Key(
                keyed.Key,
                options.Directions,
                checkpoints is null ? "" : Checkpoints.KeyOfFile(options.Dictionary),
                limits.Pairs
            ),
        ];
        foreach (Pass pass in passes)
        {
            keys.Add(Checkpoints.Key(keys[^1], pass.Method, pass.Stride));
            checkpoints?.Keep(NameOf(keys.Count - 1), keys[^1]);
        }

        AlignmentModel model = Resume(keys, out int done)
            ?? StartingModels.Untrained(corpus.Source, corpus.Target, dictionary, options.Directions, limits, work);
        ProgressCounter step = work.Begin("training the aligner", "pairs", passes[done..].Sum(pass => corpus.PairCount / pass.Stride));
        foreach (Pass pass in passes[done..])
        {
            var task = new CountTask(corpus.Layout, corpus.Words, model.SwitchedTo(pass.Method), pass, limits.SummingBytes);
            ShardFiles counts = tasks.Run(task, keys[++done], step);
            model = Merge(counts, runs => PassCounts.Maximize(task.Model, runs, dictionary, limits, work));
            checkpoints?.Save(NameOf(done), keys[done], AlignerFormat.WriteModel, model);
            counts.Delete();
        }

        step.Finish();
        NoteDropped(model, limits);
        return new(model, keys[^1]);
    }

    /// <summary>An aligner whose table counts links that came from elsewhere.</summary>
    public AlignmentModel FromLinks(Corpus corpus, ShardFiles links, string countsPath)
    {
        (WordInventory source, WordInventory target) = (
            new(corpus.Source.Words, corpus.Source.Counts),
            new(corpus.Target.Words, corpus.Target.Counts)
        );
        TableLimits limits = budget.ForTables(corpus);
        using (var file = new SectionWriter(countsPath))
        {
            var counts = new LinkCounts(source, target, limits.SummingBytes, (label, run) => file.Add<PairCount>(label, run));
            var buffer = new LinkCounts.Buffer(counts);
            var cursor = new BlockCursor<BlockLinks>(corpus.Layout, shard => BlockLinks.Open(links, shard));
            foreach ((long firstPair, Func<ProfiledBlock> read) in corpus.Blocks(source, target))
            {
                work.Cancellation.ThrowIfCancellationRequested();
                Count(read(), cursor.Find(firstPair).Block, buffer);
            }

            buffer.Close();
            counts.Close(work);
            file.Commit();
        }

        AlignmentModel model = Merge(new ShardFiles([countsPath]), runs =>
        {
            var direction = new DirectionalModel(
                TranslationTable.From(TableCounts.Merge(source, target, runs, limits, work), work),
                Hmm.Initial
            );
            return new AlignmentModel(direction, direction);
        });
        NoteDropped(model, limits);
        return model;
    }

    private static string NameOf(int pass) => $"aligner pass {pass}";

    private static void Count(ProfiledBlock block, BlockLinks links, LinkCounts.Buffer counts)
    {
        for (int pair = 0; pair < block.Count; pair++)
        {
            foreach (PackedLink link in links.Links[pair])
            {
                counts.Add(
                    block.Source[block.Ids.Source[pair][link.Source]],
                    block.Target[block.Ids.Target[pair][link.Target]].Ids[0],
                    1
                );
            }
        }
    }

    private AlignmentModel? Resume(List<string> keys, out int done)
    {
        for (done = keys.Count - 1; done > 0; done--)
        {
            if (checkpoints?.Find(NameOf(done), keys[done], reader => AlignerFormat.ReadModel(reader, work)) is { } model)
            {
                return model;
            }
        }

        return null;
    }

    private AlignmentModel Merge(ShardFiles counts, Func<CountSource, AlignmentModel> maximize)
    {
        // Counting leaves large dead tables, and so does the merge before. The next ones should take their place.
        GC.Collect();
        ProgressCounter step = work.Begin("merging counts", "counts");
        SectionFile[] files = [.. counts.Paths.Select(SectionFile.Open)];
        IEnumerable<PairCount[]> Runs(int label)
        {
            foreach (PairCount[] run in files.SelectMany(file => file.ReadAll<PairCount>(label)))
            {
                step.Advance(run.Length);
                yield return run;
            }
        }

        AlignmentModel model = maximize(Runs);
        step.Finish();
        return model;
    }

    private void NoteDropped(AlignmentModel model, TableLimits limits)
    {
        if (model.Tables.Sum(table => table.DroppedPairs) is > 0 and long dropped)
        {
            work.Monitor.Note(
                $"The aligner has room for {limits.Pairs:N0} word pairs, so the {dropped:N0} with the lowest counts are left out."
            );
        }
    }
}
