using MtPrep.Core.Workers;
using MtPrep.MaxEnt.Events;
using MtPrep.Tagging.Features;

namespace MtPrep.Models.Context.Learning;

/// <summary>Grows a <see cref="ContextModel"/> from examples.</summary>
internal static class ContextLearner
{
    public const int MinTrainingEvents = 20;

    /// <summary>Whether there is enough to grow on, to stop on and to test on.</summary>
    public static bool IsEnough(ExampleSet examples) =>
        examples.Training.Count >= MinTrainingEvents && examples.HeldOut.Count > 0 && examples.Test.Count > 0;

    public static string Shortage(ExampleSet examples) =>
        $"too few events: {examples.Training.Count} for training, {examples.HeldOut.Count} held out and "
        + $"{examples.Test.Count} for testing, where {MinTrainingEvents}, 1 and 1 are needed";

    /// <exception cref="LearningException">There are too few examples.</exception>
    public static ContextModel Grow(ExampleSet examples, WordAttributes attributes, ContextOptions options, Work work) =>
        new ReadExamples(examples, attributes, options).Grow(examples, options, work);
}
