using MtPrep.Transfer.Placing;

namespace MtPrep.Tests;

/// <summary>The dynamic programs against enumeration.</summary>
public sealed class PlacingMathTests
{
    private readonly Random _random = new(1);

    [Fact]
    public void The_search_finds_the_best_gaps_that_keep_the_order()
    {
        for (int trial = 0; trial < 200; trial++)
        {
            int gapCount = _random.Next(1, 6);
            Filler[] fragments = _random.GetItems([Filler.Punctuation, Filler.Words], gapCount - 1);
            OrderedEdge Edge(int rank) => new(rank, Scores(gapCount), (Filler)_random.Next(4), rank > 0 && _random.Next(3) == 0);
            OrderedEdge[] edges = [.. Enumerable.Range(0, _random.Next(1, 5)).Select(Edge)];
            double Score(OrderedEdge edge, int from, int to) =>
                (double)edge.Scores[to]
                - (edge.FollowsText && from == to ? GapSearch.Forbidden : 0)
                - (GapSearch.Misplaced * fragments[from..to].Count(fragment => fragment > edge.Before));
            double Total(int[] gaps) => edges.Sum(edge => Score(edge, gaps.ElementAtOrDefault(edge.Edge - 1), gaps[edge.Edge]));

            int[] found = GapSearch.Run(edges, fragment => fragments[fragment]);
            IEnumerable<int[]> inOrder =
                Make.Sequences(edges.Length, 0, gapCount - 1).Where(gaps => gaps.SequenceEqual(gaps.Order()));
            Assert.Equal(found.Order(), found);
            Assert.Equal(inOrder.Max(Total), Total(found), tolerance: 1e-4);
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void An_elements_places_share_a_probability_of_one_and_the_best_has_the_highest_score(bool isPoint)
    {
        for (int trial = 0; trial < 100; trial++)
        {
            int gapCount = _random.Next(2, 8);
            var preference = new Preference(Scores(gapCount), isPoint ? null : Scores(gapCount));
            Stretch[] places =
            [
                .. Make.Sequences(2, 0, gapCount - 1)
                    .Where(gaps => isPoint ? gaps[0] == gaps[1] : gaps[0] < gaps[1])
                    .Select(gaps => new Stretch(gaps[0], gaps[1])),
            ];
            float Score(Stretch place) => preference.Opening[place.FirstGap] + (preference.Closing?[place.LastGap] ?? 0);

            Assert.Equal(places.MaxBy(Score), preference.Best());
            Assert.Equal(places.MaxBy(preference.ProbabilityOf), preference.Best());
            Assert.Equal(1, places.Sum(preference.ProbabilityOf), tolerance: 1e-4);
        }
    }

    private float[] Scores(int count) => [.. Enumerable.Range(0, count).Select(_ => (2 * _random.NextSingle()) - 1)];
}
