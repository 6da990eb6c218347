using MtPrep.Execution.Slurm;

namespace MtPrep.Tests;

/// <summary>Answers that a healthy test cluster cannot be made to give. Each test scripts them, and starts no program.</summary>
public class SlurmClientTests
{
    private const string Busy = "busy";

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

    private SlurmClient Answering(params string[] answers) =>
        new(
            (program, _, _) =>
            {
                _calls.Add(program);
                return answers[_calls.Count - 1] is not Busy and var answer
                    ? answer
                    : throw new SchedulerBusyException("Socket timed out.");
            },
            new Heard(),
            TimeSpan.Zero,
            retries: 3
        );
}
