using MtPrep.Core.Workers;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Growth;
using MtPrep.MaxEnt.Model;
using MtPrep.MaxEnt.Templates;
using MtPrep.Tagging.Features;

namespace MtPrep.Models.Context.Learning;

/// <summary>Grows a <see cref="ContextModel"/> from examples.</summary>
internal static class ContextLearner
{
    public const int MinTrainingEvents = 20;

    /// <summary>Held-out events are thinned to a quarter of the most training events, but never to fewer than this.</summary>
    private const int LeastHeldOutLimit = 5000;

    /// <summary>Whether there is enough to grow on, to stop on and to test on.</summary>
    public static bool IsEnough(ExampleSet examples) =>
        examples.Training.Count >= MinTrainingEvents && examples.HeldOut.Count > 0 && examples.Test.Count > 0;

    public static string Shortage(ExampleSet examples) =>
        $"too few events: {examples.Training.Count} for training, {examples.HeldOut.Count} held out and "
        + $"{examples.Test.Count} for testing, where {MinTrainingEvents}, 1 and 1 are needed";

    /// <exception cref="LearningException">There are too few examples.</exception>
    public static ContextModel Grow(ExampleSet examples, WordAttributes attributes, ContextOptions options, Work work)
    {
        if (!IsEnough(examples))
        {
            throw new LearningException(Shortage(examples));
        }

        var templates = new TemplateSet(options.Templates);
        var extractor = new FeatureExtractor(templates, attributes);
        Example[] training = Thin(examples.Training, options.MaxEvents);
        Example[] heldOut = Thin(examples.HeldOut, Math.Max(options.MaxEvents / 4, LeastHeldOutLimit));
        (MaxEntModel model, GrowthHistory history) = FeatureGrower.Grow(
            ToEvents(training, extractor, examples.Outcomes.Count).WithoutRare(options.MinCount),
            ToEvents(heldOut, extractor, examples.Outcomes.Count),
            examples.Outcomes,
            options,
            work.Parallelism
        );
        return new ContextModel(templates, attributes, model, Name(history, training, extractor), history);
    }

    private static Example[] Thin(List<Example> examples, int most) =>
        examples.Count <= most
            ? [.. examples]
            : [.. Enumerable.Range(0, most).Select(k => examples[(int)((long)k * examples.Count / most)])];

    private static EventSet ToEvents(Example[] examples, FeatureExtractor extractor, int outcomeCount)
    {
        var builder = new EventSetBuilder((int)Math.Min(examples.Length * (extractor.MaxKeys + 1L), 1 << 28));
        foreach (Example example in examples)
        {
            ReadOnlySpan<ulong> predicates = extractor.Extract(example.Passage, example.Focus);
            builder.Add(predicates, example.Outcome, example.Degree);
            if (example.Degree < 1)
            {
                builder.Add(predicates, outcome: 0, 1 - example.Degree);
            }
        }

        return builder.Build(outcomeCount);
    }

    /// <summary>Names only the predicates that growth took, from the first example where each holds.</summary>
    private static Dictionary<ulong, string> Name(GrowthHistory history, Example[] examples, FeatureExtractor extractor)
    {
        Dictionary<ulong, string> names = new() { [Keys.Bias] = Keys.BiasName };
        HashSet<ulong> unnamed =
        [
            .. history.Steps.SelectMany(step => step.Added).Select(feature => feature.Key).Except(names.Keys),
        ];
        foreach (Example example in examples.TakeWhile(_ => unnamed.Count > 0))
        {
            foreach (ulong key in extractor.Extract(example.Passage, example.Focus))
            {
                if (unnamed.Remove(key))
                {
                    names[key] = extractor.Describe(example.Passage, example.Focus).First(predicate => predicate.Key == key).Name;
                }
            }
        }

        return names;
    }
}
