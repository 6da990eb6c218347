using MtPrep.Text;

namespace MtPrep.Alignment;

internal sealed record TrainingState(int PassesDone, AlignmentModel Model);

/// <summary>Trains an aligner by expectation maximisation: count on each shard, merge, re-estimate.</summary>
internal static class AlignmentTrainer
{
    public static AlignmentModel Train(
        Corpus corpus,
        AlignmentOptions options,
        Work work,
        BilingualDictionary? dictionary = null
    ) => Continue(null, corpus, options, dictionary ?? BilingualDictionary.Empty, work).Last().Model;

    /// <summary>Runs the passes that come after <paramref name="state"/>, or all of them, giving the state after each.</summary>
    public static IEnumerable<TrainingState> Continue(
        TrainingState? state,
        Corpus corpus,
        AlignmentOptions options,
        BilingualDictionary dictionary,
        Work work
    )
    {
        (int done, AlignmentModel model) = state ?? new TrainingState(0, Untrained(corpus, dictionary, options.Directions, work));
        List<Pass> passes = Schedule.For(options, corpus)[done..];
        Step step = work.Begin("training the aligner", "pairs", passes.Sum(pass => corpus.PairCount / pass.Stride));
        foreach (Pass pass in passes)
        {
            var counts = new PassCounts(
                new AlignmentModel(Switch(model.Forward, pass.Method), Switch(model.Reverse, pass.Method)),
                dictionary
            );
            var counters = new Pool<ShardCounter>(() => new ShardCounter(counts, pass, corpus.PairCount));
            work.For(corpus.Shards.Count, index =>
            {
                using Pool<ShardCounter>.Loan counter = counters.Borrow();
                step.Advance(counter.Item.Count(corpus.Shards[index], (long)index * Shard.Size));
            });
            foreach (ShardCounter counter in counters.Spare)
            {
                counter.Close();
            }

            model = counts.Maximize(work);
            yield return new TrainingState(++done, model);
        }

        step.Finish();
    }

    /// <summary>An aligner whose table counts links that came from elsewhere, given by shard and pair.</summary>
    public static AlignmentModel FromLinks(Corpus corpus, Func<int, int, Link[]> linksOf, Work work)
    {
        var counts = new LinkCounts(
            new WordInventory(corpus.Source.Words, corpus.Source.Counts),
            new WordInventory(corpus.Target.Words, corpus.Target.Counts)
        );
        foreach ((int index, Shard shard) in corpus.Shards.Index())
        {
            for (int pair = 0; pair < shard.Count; pair++)
            {
                Array.ForEach(linksOf(index, pair), link =>
                    counts.Add(shard.Source[pair][link.Source], shard.Target[pair][link.Target], 1)
                );
            }
        }

        var direction = new DirectionalModel(TranslationTable.From(counts, work), Hmm.Initial);
        return new AlignmentModel(direction, direction);
    }

    /// <summary>With no counts but the dictionary's, a table falls back on spelling and on each word's own frequency.</summary>
    private static AlignmentModel Untrained(Corpus corpus, BilingualDictionary dictionary, Directions directions, Work work)
    {
        WordInventory[] words = work.Map<(CorpusSide Side, IEnumerable<string> More), WordInventory>(
            [
                (corpus.Source, dictionary.Entries.Select(entry => entry.Source)),
                (corpus.Target, dictionary.Entries.Select(entry => entry.Target)),
            ],
            language =>
            {
                var all = new Vocabulary(language.Side.Words.Words.Concat(language.More));
                return new WordInventory(all, [.. language.Side.Counts, .. new long[all.Count - language.Side.Counts.Count]]);
            }
        );
        DirectionalModel Start() => new(TranslationTable.From(dictionary.ToCounts(words[0], words[1]), work), new Model1());
        DirectionalModel first = Start();
        return directions switch
        {
            Directions.Joint => new AlignmentModel(first, first),
            Directions.Independent => new AlignmentModel(first, Start()),
            Directions.Forward => new AlignmentModel(first, null),
            _ => new AlignmentModel(null, first),
        };
    }

    private static DirectionalModel? Switch(DirectionalModel? model, AlignmentMethod method) =>
        model is null || model.Positions.Method == method
            ? model
            : model with
            {
                Positions = PositionModels.Untrained(method, model.Positions),
            };
}
