using System.Runtime.CompilerServices;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Numerics;

namespace MtPrep.MaxEnt.Model;

/// <summary>
/// Builds sets of features. A set is a <see cref="SparseRows"/> of outcomes by predicate, and a feature's number is its entry.
/// </summary>
internal static class FeatureSet
{
    /// <summary>
    /// Every predicate with every outcome. Of two outcomes the second is enough, as only their difference matters.
    /// </summary>
    public static SparseRows All(EventSet events)
    {
        int[] outcomes = [.. Outcomes(events)];
        int[] starts = [.. Enumerable.Range(0, events.PredicateCount + 1).Select(before => checked(before * outcomes.Length))];
        int[] columns = [.. Enumerable.Range(0, starts[^1]).Select(feature => outcomes[feature % outcomes.Length])];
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
        for (int predicate = 0; predicate < events.PredicateCount; predicate++)
        {
            ReadOnlySpan<int> rows = events.ByPredicate[predicate];
            bool isCommon = rows.Length >= manyRows;
            Array.Fill(seen, isCommon);
            if (!isCommon)
            {
                MarkSeenOutcomes(events, rows, seen);
            }

            for (int outcome = 0; outcome < seen.Length; outcome++)
            {
                if (seen[outcome])
                {
                    outcomes.Add(outcome);
                }
            }

            starts[predicate + 1] = outcomes.Count;
        }

        return new SparseRows(starts, [.. outcomes]);
    }

    /// <summary>The set of these features, which are in order of predicate and then of outcome.</summary>
    public static SparseRows Of(IReadOnlyList<Feature> features, int predicateCount)
    {
        int[] starts = new int[predicateCount + 1];
        int end = 0;
        for (int predicate = 0; predicate < predicateCount; predicate++)
        {
            while (end < features.Count && features[end].Predicate == predicate)
            {
                end++;
            }

            starts[predicate + 1] = end;
        }

        return new SparseRows(starts, [.. features.Select(feature => feature.Outcome)]);
    }

    public static Feature[] Features(this SparseRows set) =>
        [
            .. from predicate in Enumerable.Range(0, set.Count)
            from outcome in set[predicate].ToArray()
            select new Feature(predicate, outcome),
        ];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MarkSeenOutcomes(EventSet events, ReadOnlySpan<int> rows, bool[] seen)
    {
        foreach (int row in rows)
        {
            for (int outcome = 0; outcome < seen.Length; outcome++)
            {
                seen[outcome] |= events.Observed[(row * seen.Length) + outcome] > 0;
            }
        }
    }
}
