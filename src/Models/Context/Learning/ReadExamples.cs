using MtPrep.Core.Workers;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Growth;
using MtPrep.MaxEnt.Model;
using MtPrep.MaxEnt.Templates;
using MtPrep.Tagging.Features;

namespace MtPrep.Models.Context.Learning;

/// <summary>
/// The predicates that templates find at the places of some examples. Models that ask different questions of the same places
/// can grow from them side by side.
/// </summary>
internal sealed class ReadExamples
{
    /// <summary>Held-out events are thinned to a quarter of the most training events, but never to fewer than this.</summary>
    private const int LeastHeldOutLimit = 5000;

    private readonly TemplateSet _templates;
    private readonly WordAttributes _attributes;
    private readonly ulong[] _keys;
    private readonly Sample _training;
    private readonly Sample _heldOut;

    /// <exception cref="LearningException">There are too few examples.</exception>
    public ReadExamples(ExampleSet examples, WordAttributes attributes, ContextOptions options)
    {
        if (!ContextLearner.IsEnough(examples))
        {
            throw new LearningException(ContextLearner.Shortage(examples));
        }

        _templates = new TemplateSet(options.Templates);
        _attributes = attributes;
        var extractor = new StoreExtractor(_templates, attributes, examples.Passages);
        var training = new ExampleSample(examples.Training, options.MaxEvents, attributes);
        EventIndexer indexer = training.ReadBy(extractor);
        (_keys, PredicateMatrix matrix) = indexer.IndexCommon(options.MinCount);
        _training = new Sample(matrix, training.Indices, indexer.RowOfEvent);

        var heldOut = new ExampleSample(examples.HeldOut, Math.Max(options.MaxEvents / 4, LeastHeldOutLimit), attributes);
        indexer = heldOut.ReadBy(extractor);
        _heldOut = new Sample(indexer.Index(_keys), heldOut.Indices, indexer.RowOfEvent);
    }

    /// <summary>The <paramref name="examples"/> are at the places that were read, in order.</summary>
    public ContextModel Grow(ExampleSet examples, GrowthOptions options, Work work)
    {
        EventSet training = Observe(_training, examples.Training, examples.Outcomes.Count);
        EventSet heldOut = Observe(_heldOut, examples.HeldOut, examples.Outcomes.Count);
        (MaxEntModel model, GrowthHistory history) =
            new FeatureGrower(training, heldOut, options, work.Parallelism).Grow(examples.Outcomes);
        return new ContextModel(_templates, _attributes, model, Name(history, examples.Training), history);
    }

    private EventSet Observe(Sample sample, ExampleList examples, int outcomeCount)
    {
        double[] observed = new double[EventSet.CountCells(sample.Matrix.RowCount, outcomeCount)];
        for (int k = 0; k < sample.Rows.Length; k++)
        {
            PackedExample example = examples.Packed[sample.Examples[k]];
            int firstCell = sample.Rows[k] * outcomeCount;
            observed[firstCell + example.Outcome] += example.Degree;
            observed[firstCell] += 1 - example.Degree;
        }

        return new EventSet(_keys, outcomeCount, sample.Matrix, sample.ContextStarts, EventSet.Rounded(observed));
    }

    /// <summary>Names only the predicates that growth took, from an example where each holds.</summary>
    private PredicateNames Name(GrowthHistory history, ExampleList examples)
    {
        int[] exampleOfRow = new int[_training.Matrix.RowCount];
        for (int k = 0; k < _training.Rows.Length; k++)
        {
            exampleOfRow[_training.Rows[k]] = _training.Examples[k];
        }

        HashSet<ulong> taken = [.. history.Steps.SelectMany(step => step.Added).Select(feature => feature.Key)];
        var extractor = new FeatureExtractor(_templates, _attributes);
        Dictionary<ulong, string> names = new() { [Keys.Bias] = Keys.BiasName };
        for (int predicate = EventSet.BiasPredicate + 1; predicate < _keys.Length; predicate++)
        {
            if (_keys[predicate] is var key && taken.Contains(key))
            {
                Example example = examples[exampleOfRow[_training.Matrix.ByPredicate[predicate][0]]];
                names[key] = extractor.NameOf(key, example.Passage, example.Focus);
            }
        }

        return new PredicateNames(() => names);
    }

    /// <summary>The predicates of some examples, with the index of each in its list, and its row.</summary>
    private sealed record Sample(PredicateMatrix Matrix, int[] Examples, int[] Rows)
    {
        public int[] ContextStarts { get; } = [.. Enumerable.Range(0, Matrix.RowCount + 1)];
    }
}
