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
        Sample training = Read(examples.Training, options.MaxEvents, examples.Outcomes.Count);
        _training = training with { Events = training.Events.WithoutRare(options.MinCount) };
        Sample heldOut = Read(examples.HeldOut, Math.Max(options.MaxEvents / 4, LeastHeldOutLimit), examples.Outcomes.Count);
        _heldOut = heldOut with { Events = heldOut.Events.Over(_training.Events.Keys) };
    }

    /// <summary>The <paramref name="examples"/> are at the places that were read, in order, with as many outcomes.</summary>
    public ContextModel Grow(ExampleSet examples, GrowthOptions options, Work work)
    {
        EventSet training = _training.Observing(examples.Training);
        var grower = new FeatureGrower(training, _heldOut.Observing(examples.HeldOut), options, work.Parallelism);
        (MaxEntModel model, GrowthHistory history) = grower.Grow(examples.Outcomes);
        return new ContextModel(_templates, _attributes, model, Name(history, examples.Training), history);
    }

    private Sample Read(List<Example> examples, int most, int outcomeCount)
    {
        var extractor = new FeatureExtractor(_templates, _attributes);
        int[] rows = new int[Math.Min(examples.Count, most)];
        var builder = new EventSetBuilder((int)Math.Min(rows.Length * (extractor.MaxKeys + 1L), 1 << 28));
        for (int k = 0; k < rows.Length; k++)
        {
            Example example = Sample.Pick(examples, k, rows.Length);
            rows[k] = builder.Add(extractor.Extract(example.Passage, example.Focus), outcome: 0);
        }

        return new Sample(builder.Build(outcomeCount), rows);
    }

    /// <summary>Names only the predicates that growth took, from the first example where each holds.</summary>
    private Dictionary<ulong, string> Name(GrowthHistory history, List<Example> examples)
    {
        EventSet events = _training.Events;
        int[] firstOfRow = new int[events.Rows.Count];
        for (int k = _training.Rows.Length - 1; k >= 0; k--)
        {
            firstOfRow[_training.Rows[k]] = k;
        }

        HashSet<ulong> taken = [.. history.Steps.SelectMany(step => step.Added).Select(feature => feature.Key)];
        var extractor = new FeatureExtractor(_templates, _attributes);
        Dictionary<ulong, string> names = new() { [Keys.Bias] = Keys.BiasName };
        for (int predicate = EventSet.BiasPredicate + 1; predicate < events.PredicateCount; predicate++)
        {
            if (events.Keys[predicate] is var key && taken.Contains(key))
            {
                Example example = Sample.Pick(examples, firstOfRow[events.ByPredicate[predicate][0]], _training.Rows.Length);
                names[key] = extractor.NameOf(key, example.Passage, example.Focus);
            }
        }

        return names;
    }

    /// <summary>Examples spread evenly over a list, and the row of each.</summary>
    private sealed record Sample(EventSet Events, int[] Rows)
    {
        public static Example Pick(List<Example> examples, int k, int count) => examples[(int)((long)k * examples.Count / count)];

        public EventSet Observing(List<Example> examples)
        {
            double[] observed = new double[Events.Observed.Length];
            for (int k = 0; k < Rows.Length; k++)
            {
                Example example = Pick(examples, k, Rows.Length);
                int firstCell = Rows[k] * Events.OutcomeCount;
                observed[firstCell + example.Outcome] += example.Degree;
                observed[firstCell] += 1 - example.Degree;
            }

            return Events.Observing(EventSet.Rounded(observed));
        }
    }
}
