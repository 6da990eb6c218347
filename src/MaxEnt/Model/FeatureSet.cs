using System.Runtime.CompilerServices;
using MtPrep.MaxEnt.Events;

namespace MtPrep.MaxEnt.Model;

/// <summary>A predicate of the context paired with one outcome.</summary>
internal readonly record struct Feature(int Predicate, int Outcome);

/// <summary>
/// Builds sets of features. A set is a <see cref="SparseRows"/> of outcomes by predicate, and a feature's number is its entry.
/// </summary>
internal static class FeatureSet
{
    /// <summary>Every predicate with every outcome. Of two outcomes the second is enough, as only their difference matters.</summary>
    public static SparseRows All(EventSet events)
    {
        int[] outcomes = [.. Outcomes(events)];
        int[] starts =
        [
            .. Enumerable.Range(0, events.PredicateCount + 1).Select(predicate => checked(predicate * outcomes.Length)),
        ];
        int[] columns = new int[starts[^1]];
        for (int at = 0; at < columns.Length; at += outcomes.Length)
        {
            outcomes.CopyTo(columns, at);
        }

        return new SparseRows(starts, columns);
    }

    /// <summary>The outcomes worth a feature.</summary>
    public static IEnumerable<int> Outcomes(EventSet events) =>
        events.OutcomeCount == 2 ? [1] : Enumerable.Range(0, events.OutcomeCount);

    /// <summary>The features that occur in the events, and all features of predicates that hold in many rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static SparseRows Seen(EventSet events, int manyRows)
    {
        List<int> outcomes = [];
        int[] starts = new int[events.PredicateCount + 1];
        bool[] seen = new bool[events.OutcomeCount];
        for (int predicate = 0; predicate < events.PredicateCount; starts[++predicate] = outcomes.Count)
        {
            ReadOnlySpan<int> rows = events.ByPredicate[predicate];
            Array.Fill(seen, rows.Length >= manyRows);
            foreach (int row in rows.Length >= manyRows ? [] : rows)
            {
                for (int outcome = 0; outcome < seen.Length; outcome++)
                {
                    seen[outcome] |= events.Observed[(row * seen.Length) + outcome] > 0;
                }
            }

            for (int outcome = 0; outcome < seen.Length; outcome++)
            {
                if (seen[outcome])
                {
                    outcomes.Add(outcome);
                }
            }
        }

        return new SparseRows(starts, [.. outcomes]);
    }

    /// <summary>The set of these features, which are in order of predicate and then of outcome.</summary>
    public static SparseRows Of(IReadOnlyList<Feature> features, int predicateCount)
    {
        int[] starts = new int[predicateCount + 1];
        for (int predicate = 0, end = 0; predicate < predicateCount; starts[++predicate] = end)
        {
            while (end < features.Count && features[end].Predicate == predicate)
            {
                end++;
            }
        }

        return new SparseRows(starts, [.. features.Select(feature => feature.Outcome)]);
    }

    public static Feature[] Features(this SparseRows set)
    {
        var features = new Feature[set.Columns.Length];
        for (int predicate = 0; predicate < set.Count; predicate++)
        {
            for (int feature = set.Starts[predicate]; feature < set.Starts[predicate + 1]; feature++)
            {
                features[feature] = new Feature(predicate, set.Columns[feature]);
            }
        }

        return features;
    }
}
