using MtPrep.Text;

namespace MtPrep.Alignment;

/// <summary>Trains an aligner by expectation maximisation: count on each shard, merge, re-estimate.</summary>
internal static class AlignmentTrainer
{
    public static AlignmentModel Train(Corpus corpus, AlignmentOptions options, Work work)
    {
        AlignmentModel model = Untrained(corpus, options, work);
        List<Pass> passes = Schedule.For(options, corpus.Source.Counts.Sum());
        Step step = work.Begin("training the aligner", "pairs", passes.Sum(pass => corpus.PairCount / pass.Stride));
        foreach (Pass pass in passes)
        {
            var counts = new PassCounts(new AlignmentModel(Switch(model.Forward, pass.Method), Switch(model.Reverse, pass.Method)));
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
        }

        step.Finish();
        return model;
    }

    /// <summary>With no counts, a table falls back on spelling and on each word's own frequency.</summary>
    private static AlignmentModel Untrained(Corpus corpus, AlignmentOptions options, Work work)
    {
        WordInventory[] words = work.Map([corpus.Source, corpus.Target], side => new WordInventory(side.Words, side.Counts));
        DirectionalModel Start() => new(TranslationTable.From(new LinkCounts(words[0], words[1]), work), new Model1());
        DirectionalModel first = Start();
        return options.Directions switch
        {
            Directions.Joint => new AlignmentModel(first, first),
            Directions.Independent => new AlignmentModel(first, Start()),
            Directions.Forward => new AlignmentModel(first, null),
            _ => new AlignmentModel(null, first),
        };
    }

    private static DirectionalModel? Switch(DirectionalModel? model, AlignmentMethod method) =>
        model is null || model.Positions.Method == method ? model : model with { Positions = PositionModels.Untrained(method) };
}
