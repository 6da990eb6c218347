using MtPrep.MaxEnt.Estimation;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Numerics;

namespace MtPrep.Tests;

/// <summary>A single stops counting at 2²⁴.</summary>
public class LargeCountTests
{
    private const int Stall = 1 << 24;

    [Fact]
    public void Repeats_of_an_event_count_past_the_reach_of_a_single()
    {
        var builder = new EventSetBuilder();
        builder.Add(Problems.KeysOf("a"), outcome: 0, weight: Stall);
        for (int repeat = 0; repeat < 999; repeat++)
        {
            builder.Add(Problems.KeysOf("a"), outcome: 0);
        }

        EventSet all = builder.Build(2);
        (EventSet training, EventSet heldOut) = builder.Split(all);
        Assert.Equal(Stall + 999, all.TotalWeight, tolerance: 1);
        Assert.Equal(Stall + 899, training.TotalWeight, tolerance: 1);
        Assert.Equal(100, heldOut.TotalWeight);
    }

    [Fact]
    public void A_sum_over_many_rows_loses_none_of_them()
    {
        int[] rows = new int[Stall + 100_000];
        var moments = new MomentTable(rows: 1, outcomes: [0]);
        moments.Set(row: 0, column: 0, observed: 3, weight: 4, p: 0.5f);
        var sums = new (double, double)[1];
        moments.Sum(new SparseRows([0, rows.Length], rows), predicate: 0, sums);
        Assert.Equal((rows.Length, rows.Length), sums[0]);
    }
}
