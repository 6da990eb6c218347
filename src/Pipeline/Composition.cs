using Microsoft.Extensions.DependencyInjection;
using MtPrep.Text;

namespace MtPrep.Pipeline;

/// <summary>Wires the stages and jobs of one piece of work together.</summary>
internal static class Composition
{
    public static ServiceProvider For(Work work) => new ServiceCollection()
        .AddSingleton(work)
        .AddSingleton<CorpusLoader>()
        .AddSingleton<AlignmentStage>()
        .AddSingleton<AnnotationStage>()
        .AddSingleton<EventStage>()
        .AddSingleton<GrowthStage>()
        .AddSingleton<OutputStage>()
        .AddSingleton<ExperimentRunner>()
        .BuildServiceProvider();
}
