using System.Collections.Concurrent;
using MtPrep.Core.Files;
using MtPrep.Core.Workers;
using MtPrep.Execution.Stages;

namespace MtPrep.Tests;

public sealed class BatchLoopTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(1, "reading")]
    [InlineData(3, "reading")]
    [InlineData(1, "computing")]
    [InlineData(3, "printing")]
    public void After_a_failure_every_output_holds_exactly_the_records_before_it(int threads, string failing)
    {
        const int Bad = 1000;
        int Checked(int number, string stage) => number == Bad && stage == failing ? throw new InputException(stage) : number;
        List<int> tallied = [];
        using var outputs = new OutputSet([_scratch["a"], _scratch["b"]], Work.Silent);
        BatchLoop<int> loop = new BatchLoop<int>("test", "numbers", Work.Silent with { Threads = threads })
            .Printing(outputs[_scratch["a"]], (lines, number) => lines.Append(number).EndLine())
            .Printing(outputs[_scratch["b"]], (lines, number) => lines.Append('-').Append(Checked(number, "printing")).EndLine())
            .Tallying(tallied.Add);

        IEnumerable<int> numbers = Enumerable.Range(0, 5000).Select(number => Checked(number, "reading"));
        Assert.Equal(failing, Assert.Throws<InputException>(() => loop.Run(numbers, n => Checked(n, "computing"))).Message);
        outputs.Commit();
        Assert.Equal(Enumerable.Range(0, Bad), tallied);
        Assert.Equal(tallied.Select(number => $"{number}"), File.ReadLines(_scratch["a"]));
        Assert.Equal(tallied.Select(number => $"-{number}"), File.ReadLines(_scratch["b"]));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public async Task Whatever_has_come_is_answered_before_more_is_sent(int threads)
    {
        int[] bursts = [1, 1, 5, 256, 1, 700];
        using var answered = new BlockingCollection<int>();
        IEnumerable<int> WaitingForAnswers(int burst)
        {
            foreach (int number in Enumerable.Range(0, burst))
            {
                yield return number;
            }

            Assert.Equal(Enumerable.Range(0, burst), answered.GetConsumingEnumerable().Take(burst));
        }

        var loop = new BatchLoop<int>("test", "numbers", Work.Silent with { Threads = threads }).Tallying(answered.Add);
        await Mtprep.OnOwnThread(() =>
        {
            loop.Run(bursts.SelectMany(WaitingForAnswers));
            return true;
        }).WaitAsync(Mtprep.Patience);
        Assert.Empty(answered);
    }
}
