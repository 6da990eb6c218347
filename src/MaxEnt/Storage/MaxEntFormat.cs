using MtPrep.Core.Storage;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Model;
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
        (string[] outcomes, ulong[] keys) = (reader.List(reader.String), reader.Array<ulong>());
        (int[] starts, int[] outcomeOf, float[] weights) = (reader.Array<int>(), reader.Array<int>(), reader.Array<float>());
        bool fits =
            outcomes.Length > 0
            && starts.Length == keys.Length + 1
            && starts[0] == 0
            && starts[^1] == weights.Length
            && outcomeOf.Length == weights.Length
            && !outcomeOf.AsSpan().ContainsAnyExceptInRange(0, outcomes.Length - 1);
        for (int predicate = 0; fits && predicate < keys.Length; predicate++)
        {
            fits = starts[predicate] <= starts[predicate + 1];
        }

        Require(fits && Array.TrueForAll(weights, float.IsFinite), "features that do not fit together");
        return new MaxEntModel(outcomes, keys, new SparseRows(starts, outcomeOf), weights);
    }
}
