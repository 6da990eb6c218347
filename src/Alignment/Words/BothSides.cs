using MtPrep.Core.Workers;

namespace MtPrep.Alignment.Words;

internal static class BothSides
{
    /// <summary>Computes something for the source language and for the target language, at the same time.</summary>
    public static (T Source, T Target) Compute<T>(Func<T> source, Func<T> target, Work work)
    {
        T[] results = work.Map<Func<T>, T>([source, target], compute => compute());
        return (results[0], results[1]);
    }
}
