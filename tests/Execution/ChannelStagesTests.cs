using MtPrep.Core.Workers;
using MtPrep.Execution.Stages;

namespace MtPrep.Tests;

public class ChannelStagesTests
{
    private static readonly Work FourThreads = Work.Silent with { Threads = 4 };

    [Fact]
    public void Order_is_kept_and_the_reader_never_runs_far_ahead()
    {
        (int read, List<int> written) = (0, []);
        ChannelStages.Run(
            Enumerable.Range(0, 200).Select(item => Volatile.Read(ref read) == item ? read++ : -1),
            item =>
            {
                Thread.Sleep(item * 7 % 3);
                return item;
            },
            item =>
            {
                Assert.InRange(Volatile.Read(ref read) - item, 1, 5);
                written.Add(item);
            },
            FourThreads,
            capacity: 3
        );
        Assert.Equal(Enumerable.Range(0, 200), written);
    }

    [Theory]
    [InlineData("read")]
    [InlineData("transform")]
    [InlineData("write")]
    public async Task A_stage_that_throws_stops_the_others_with_capacity_one(string failing)
    {
        int Pass(string stage, int item) =>
            stage == failing && item >= 5 ? throw new InvalidOperationException($"{stage} {item}") : item;
        List<int> written = [];
        var error = await Assert.ThrowsAsync<InvalidOperationException>(() =>
            Mtprep
                .OnOwnThread(() =>
                {
                    ChannelStages.Run(
                        Endless().Select(item => Pass("read", item)),
                        item => Pass("transform", item),
                        item => written.Add(Pass("write", item)),
                        FourThreads,
                        capacity: 1
                    );
                    return 0;
                })
                .WaitAsync(Mtprep.Patience)
        );
        Assert.Equal($"{failing} 5", error.Message);
        Assert.Equal([0, 1, 2, 3, 4], written);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void Cancelling_stops_an_endless_input(int threads)
    {
        using var stop = new CancellationTokenSource();
        Assert.ThrowsAny<OperationCanceledException>(() =>
            ChannelStages.Run(
                Endless(),
                item => item,
                _ => stop.Cancel(),
                Work.Silent with
                {
                    Threads = threads,
                    Cancellation = stop.Token,
                },
                capacity: 1
            )
        );
    }

    private static IEnumerable<int> Endless() => Enumerable.Range(0, int.MaxValue);
}
