using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace MtPrep;

/// <summary>Adds MtPrep to a host's services.</summary>
public static class MtPrepServices
{
    /// <summary>
    /// Registers <see cref="ExperimentRunner"/>, with the host's logging and every <see cref="ICorpusReader"/> and
    /// <see cref="IPairStage"/>. Given a <paramref name="modelPath"/>, it also registers that <see cref="MtPrepModel"/>, loaded
    /// once.
    /// </summary>
    public static IServiceCollection AddMtPrep(
        this IServiceCollection services,
        string? modelPath = null,
        ModelOptions? options = null
    )
    {
        services.TryAddTransient<ExperimentRunner>();
        return modelPath is null ? services : services.AddSingleton(_ => MtPrepModel.Load(modelPath, options));
    }
}
