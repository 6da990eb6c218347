using MtPrep.Execution.Slurm;

namespace MtPrep.Tests;

/// <summary>Answers that a healthy test cluster cannot be made to give. Each test scripts them, and starts no program.</summary>
public class SlurmClientTests
{
    private const string Busy = "busy";
    private const string Refused = "refused";

    private readonly List<string> _calls = [];

    [Fact]
    public void A_submission_that_arrived_unanswered_is_found_and_not_made_again()
    {
        SlurmClient client = Answering(Busy, Busy, "7|0|PENDING|other|None\n8|0|PENDING|ours|None\n");
        Assert.Equal("8", client.Submit("ours", [], [], default));
        Assert.Equal(["sbatch", "squeue", "squeue"], _calls);
    }

    [Fact]
    public void A_submission_that_was_lost_is_made_again()
    {
        SlurmClient client = Answering(Busy, "7|0|PENDING|other|None\n", "A site's notice\n9;cluster\n");
        Assert.Equal("9", client.Submit("ours", [], [], default));
        Assert.Equal(["sbatch", "squeue", "sbatch"], _calls);
    }

    [Fact]
    public void Retries_have_an_end()
    {
        SlurmClient client = Answering([.. Enumerable.Repeat(Busy, 100)]);
        Assert.Contains("finished shards are kept", Assert.Throws<InputException>(() => client.Queue("", default)).Message);
        Assert.Equal(4, _calls.Count);
    }

    [Fact]
    public void The_lower_of_the_two_array_limits_counts_and_none_is_refused()
    {
        SlurmClient client = Answering(
            "MaxArraySize    = 100001\nSchedulerParameters = bf_continue,max_array_tasks=300\n",
            "MaxArraySize = 0\n"
        );
        Assert.Equal(300, client.ArrayLimit(default));
        Assert.Contains("no job arrays", Assert.Throws<InputException>(() => client.ArrayLimit(default)).Message);
    }

    [Fact]
    public void An_unknown_state_counts_as_under_way()
    {
        SlurmClient client = Answering(
            "1|0|NODE_FAIL|ours|x\n1|1|COMPLETING|ours|x\n1|2|NEW_STATE|ours|x\n2|N/A|RUNNING|ours|x\n3|0|FAILED|theirs|x\n"
        );
        Assert.Equal([true, false, false], client.Queue("ours", default).Select(task => task.HasEnded));
    }

    [Fact]
    public void A_look_at_the_queue_is_repeated_whatever_its_failure_and_a_refused_submission_is_not()
    {
        SlurmClient client = Answering(Refused, "7|0|PENDING|ours|None\n", Refused);
        Assert.Single(client.Queue("ours", default));
        Assert.Contains("under 'slurm:'", Assert.Throws<InputException>(() => client.Submit("ours", [], [], default)).Message);
        Assert.Equal(["squeue", "squeue", "sbatch"], _calls);
    }

    [Theory]
    [InlineData("--clusters=near,far")]
    [InlineData("--qos=long --clusters near,far")]
    [InlineData("-M other -Mnear,far")]
    public void Jobs_are_followed_and_cancelled_on_the_clusters_that_they_go_to(string arguments)
    {
        string Answer(string program, IEnumerable<string> words, CancellationToken _)
        {
            _calls.Add($"{program} {words.First()}");
            return words.First() == "--clusters=far"
                ? "MaxArraySize = 9\nCLUSTER: far\n7|0|RUNNING|ours|None\n"
                : "MaxArraySize = 99\n";
        }

        var client = new SlurmClient(Answer, new Heard(), TimeSpan.Zero, retries: 3)
        {
            Clusters = new SbatchArguments(arguments.Split(' ')).Clusters,
        };
        client.Cancel(client.Queue("ours", default), default);
        Assert.Equal(["squeue --clusters=near", "squeue --clusters=far", "scancel --clusters=far"], _calls);
        Assert.Equal(9, client.ArrayLimit(default));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(37)]
    [InlineData(499)]
    [InlineData(500)]
    public void The_sites_limit_on_jobs_is_found_with_nothing_submitted(int limit)
    {
        string Answer(string program, IEnumerable<string> words, CancellationToken _)
        {
            Assert.Contains("--test-only", words);
            bool isTooMany = Enumerable.Range(limit, 500).Any(last => words.Contains($"--array=0-{last}"));
            return isTooMany ? throw new SchedulerRefusalException("QOSMaxSubmitJobPerUserLimit") : "";
        }

        Assert.Equal(
            limit,
            new SlurmClient(Answer, new Heard(), TimeSpan.Zero, retries: 3).MostAccepted([], wanted: 500, default)
        );
    }

    private SlurmClient Answering(params string[] answers) =>
        new(
            (program, _, _) =>
            {
                _calls.Add(program);
                return answers[_calls.Count - 1] switch
                {
                    Busy => throw new SchedulerBusyException("Socket timed out."),
                    Refused => throw new SchedulerRefusalException("Unexpected message received."),
                    var answer => answer,
                };
            },
            new Heard(),
            TimeSpan.Zero,
            retries: 3
        );
}
