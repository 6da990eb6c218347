using MtPrep.Core.Storage;
using MtPrep.MaxEnt.Model;
using MtPrep.MaxEnt.Numerics;
using static MtPrep.Core.Storage.PartReader;

namespace MtPrep.MaxEnt.Storage;

/// <summary>Stores maximum-entropy models.</summary>
internal static class MaxEntFormat
{
    public static void Write(PartWriter writer, MaxEntModel model)
    {
        writer.List(model.Outcomes, writer.String);
        writer.Array<ulong>(model.PredicateKeys);
        writer.Array<int>(model.Features.Starts);
        writer.Array<int>(model.Features.Columns);
        writer.Array<float>(model.Weights);
    }

    public static MaxEntModel Read(PartReader reader)
    {
        string[] outcomes = reader.List(reader.String);
        ulong[] keys = reader.Array<ulong>();
        var features = new SparseRows(Starts: reader.Array<int>(), Columns: reader.Array<int>());
        float[] weights = reader.Array<float>();
        bool weightsFit = weights.Length == features.Columns.Length && Array.TrueForAll(weights, float.IsFinite);
        Require(weightsFit && IsFeatureSet(features, keys.Length, outcomes.Length), "features that do not fit together");
        return new MaxEntModel(outcomes, keys, features, weights);
    }

    private static bool IsFeatureSet(SparseRows features, int predicateCount, int outcomeCount)
    {
        int[] starts = features.Starts;
        return outcomeCount > 0
            && features.Count == predicateCount
            && starts[0] == 0
            && starts[^1] == features.Columns.Length
            && Enumerable.Range(0, predicateCount).All(predicate => starts[predicate] <= starts[predicate + 1])
            && !features.Columns.AsSpan().ContainsAnyExceptInRange(0, outcomeCount - 1);
    }
}
