namespace MtPrep.Tests;

/// <summary>Only a cluster that is named for the tests is used, never the one that this machine may belong to.</summary>
internal sealed class SlurmFactAttribute : FactAttribute
{
    public SlurmFactAttribute() =>
        Skip =
            Configuration is not null || Repository.MustRunAll
                ? null
                : "Needs the test cluster: run '.ci/slurm with dotnet test'.";

    public static string? Configuration => Environment.GetEnvironmentVariable("MTPREP_SLURM_CONF");
}

/// <summary>Runs on the two real nodes of <c>.ci/slurm</c>, which take one task each and arrays of at most four.</summary>
[Collection(nameof(SlurmTests))]
[CollectionDefinition(nameof(SlurmTests), DisableParallelization = true)]
public sealed class SlurmTests : IDisposable
{
    /// <summary>A task that meets this waits, the first time for each shard, until it is ended or the test lets it go.</summary>
    private const string HoldEncoding = """
        if [[ $2 == */words.* ]] && mkdir "held-$shard" 2>/dev/null; then
          echo "$SLURMD_NODENAME" >"held-$shard/node"
          echo "$SLURM_JOB_ID" >"held-$shard/job"
          for _ in {1..2500}; do [[ -e go ]] || sleep 0.1; done
        fi
        """;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [SlurmFact]
    public void Two_nodes_give_the_local_bytes_when_a_task_is_killed_midway_in_a_folder_with_any_name()
    {
        // The task is killed once it has its unfinished result open.
        OnNodes(
            """
            if [[ $2 == */counts.* && $shard == 4 ]] && mkdir killed 2>/dev/null; then
              mtprep "$@" &
              until ls -l /proc/$!/fd | grep -q partial; do kill -0 $! || exit; done
              kill -KILL $!
              wait $!
              exit
            fi
            """
        );
        const string Folder = "a b'c\"d %j \\e $(touch ran) `touch ran`;\n#SBATCH --hold";
        _scratch.Write("name", Folder);
        Outcome outcome = Shell(
                """run 1024 --out "$(cat name)" --set slurm.partition=main --set slurm.account=mt --set slurm.time=10"""
            )
            .Succeeded();
        ShardedRun.AssertEqualIn(_scratch[Folder]);
        Assert.Contains("counts: shard 4 ended as FAILED in try 1 of 4", outcome.Errors);
        Assert.Empty(Directory.GetFiles(_scratch.Folder, "ran", SearchOption.AllDirectories));
        Assert.Empty(Directory.GetFiles(_scratch.Folder, "*partial", SearchOption.AllDirectories));

        string[][] started = Started();
        Assert.Equal(["one", "two"], started.Select(task => task[2]).Distinct().Order());
        IEnumerable<string> kinds = started.Select(task => task[0].Split('.')[0]).Distinct();
        Assert.Equal(
            "breaks text screened hashes verdicts words counts links filtered held-out statuses events lines joined",
            string.Join(' ', kinds)
        );
        Assert.Equal("4", Assert.Single(started.CountBy(task => (task[0], Shard: task[1])), task => task.Value > 1).Key.Shard);
        Assert.All(started, task => Assert.Equal(["main", "mt", "1024", "1"], task[3..]));
    }

    [SlurmFact]
    public void A_timed_out_task_and_a_preempted_one_are_tried_again()
    {
        OnNodes(HoldEncoding);
        Outcome outcome = Shell(
                """
                run 3000 --out '50% o' &
                until [[ -s held-0/job && -s held-1/job ]]; do sleep 0.1; done
                sbatch --quiet --partition=urgent --nodelist="$(cat held-1/node)" --output=/dev/null --wrap=true
                scontrol update JobId="$(cat held-0/job)" EndTime=now
                wait $!
                """
            )
            .Succeeded();
        ShardedRun.AssertEqualIn(_scratch["50% o"]);
        Assert.Contains("shard 0 ended as TIMEOUT", outcome.Errors);
        Assert.Contains("shard 1 ended as PREEMPTED", outcome.Errors);
        Assert.Contains(Directory.GetFiles(_scratch["50% o/logs"]), log => File.ReadAllText(log).Contains("DUE TO TIME LIMIT"));
    }

    [SlurmFact]
    public void A_driver_started_again_takes_over_its_jobs_and_a_lost_answer_submits_nothing_twice()
    {
        OnNodes(HoldEncoding);
        Script(
            "bin/sbatch",
            """
            [[ $* != *--job-name=*.links.* ]] || ! mkdir lost 2>/dev/null && PATH=${PATH#*:} exec sbatch "$@"
            PATH=${PATH#*:} sbatch "$@" >/dev/null
            echo 'sbatch: error: Batch job submission failed: Socket timed out on send/recv operation' >&2
            exit 1
            """
        );
        string errors = Shell(
                """
                PATH=$PWD/bin:$PATH
                run 2048 --out o &
                until [[ -s held-0/job && -s held-1/job ]]; do sleep 0.1; done
                kill -KILL $!
                wait $!
                run 2048 --out o 2>errors &
                until grep -q 'taken over' errors; do sleep 0.1; done
                touch go
                wait $! && cat errors >&2
                """
            )
            .Succeeded()
            .Errors;
        ShardedRun.AssertEqualIn(_scratch["o"]);
        Assert.Contains("words: 3 tasks taken over", errors);
        Assert.Contains("Socket timed out on send/recv operation. Trying again", errors);
        Assert.Distinct(Started().Select(task => (task[0], task[1])));
    }

    [SlurmFact]
    public void An_align_that_is_killed_resumes_on_the_nodes_to_the_local_bytes()
    {
        OnNodes(HoldEncoding.Replace("*/words.*", "*/printed.*"));
        string errors = Shell(
                $$"""
                split --number=l/3 '{{ShardedRun.Corpus}}' part-
                align() { exec mtprep align -i 'part-*' --method model1 --passes 1 --shard-pairs 1025 "$@"; }
                cluster='--work-dir w --executor slurm --slurm program=node --slurm arguments=--comment=x -o resumed'
                align $cluster &
                until [[ -s held-0/job && -s held-1/job ]]; do kill -0 $! || exit; sleep 0.1; done
                kill -KILL $!
                wait $!
                align $cluster 2>errors &
                until grep -q 'taken over' errors; do kill -0 $! || exit; sleep 0.1; done
                touch go
                wait $! && cat errors >&2 && align -o local
                """
            )
            .Succeeded()
            .Errors;
        Assert.Equal(_scratch.Read("local"), _scratch.Read("resumed"));
        Assert.Contains("text: 3 of 3 shards reused", errors);
        Assert.Distinct(Started().Select(task => (task[0], task[1])));
    }

    [SlurmFact]
    public void An_interrupt_cancels_the_runs_jobs_and_no_other_and_finished_shards_are_kept()
    {
        OnNodes($"[[ $shard == 0 ]] || {{\n{HoldEncoding}\n}}");
        Outcome outcome = Shell(
            """
            set -m
            other=$(sbatch --parsable --hold --array=0 --job-name=mtprep.other --output=/dev/null --wrap=true)
            run 1024 --out o --set slurm.max_jobs=3 &
            until [[ -s held-1/job && -s held-2/job && $(squeue --noheader --array | wc -l) == 4 ]]; do sleep 0.1; done
            kill -INT $!
            wait $!
            echo $?
            squeue --noheader --states=pending,running --format=%j
            scancel "$other"
            run 1024 --out o --set executor=local >/dev/null &
            wait $!
            """
        );
        Assert.Equal(["130", "mtprep.other"], outcome.Lines);
        Assert.Contains("words: 1 of 5 shards reused", outcome.Errors);
        ShardedRun.AssertEqualIn(_scratch["o"]);
    }

    [SlurmFact]
    public void A_task_that_keeps_failing_ends_the_run_and_the_error_names_its_log()
    {
        OnNodes("[[ $shard != 1 ]] || { echo 'The disk is gone.' >&2; exit 3; }");
        Outcome outcome = Shell("run 3000 --out o --set slurm.retries=2");
        outcome.Failed(1, "screened: shard 1 ended as FAILED in try 3 of 3", "The disk is gone");
        Assert.Equal("The disk is gone.\n", File.ReadAllText(outcome.Errors.Split("Its log is ")[^1].Split(", which")[0]));
        Assert.Equal(["0", "1", "1", "1"], Started().Select(task => task[1]).Order());
    }

    /// <summary>The test cluster has no accounting, so a script in front of sbatch stands in for the limit.</summary>
    [SlurmFact]
    public void The_nodes_start_this_program_despite_a_limit_on_jobs_memory_by_CPU_and_an_unknown_failure_of_squeue()
    {
        Script("bin/sbatch", """
            [[ $* != *--array=0-[2-9]* ]] || { echo 'sbatch: error: QOSMaxSubmitJobPerUserLimit' >&2; exit 1; }
            exec /usr/bin/sbatch "$@"
            """);
        Script("bin/squeue", """
            ! mkdir failed 2>/dev/null || { echo 'slurm_load_jobs error: Unexpected message received' >&2; exit 1; }
            exec /usr/bin/squeue "$@"
            """
        );
        _scratch.Write(
            "c.yaml",
            $"{SampleRun.Config}executor: slurm\nmemory_budget: 4G\nslurm: {{arguments: [--mem-per-cpu=5G]}}\n"
        );
        Outcome outcome = Shell("PATH=$PWD/bin:$PATH mtprep run c.yaml --out o").Succeeded();

        Assert.StartsWith("warning: slurm.max_jobs is 500, and the site's limit leaves room for 2 jobs.", outcome.Errors);
        Assert.Contains("Unexpected message received. Trying again.", outcome.Errors);
        Assert.Equal(File.ReadAllText(SampleRun.File("links.txt")), _scratch.Read("o/links.txt"));
    }

    [SlurmFact]
    public void A_tree_model_and_its_second_alignment_are_the_same_on_a_cluster()
    {
        Shell($"mtprep run '{TreeRun.Config}' --set executor=slurm --out o").Succeeded();
        TreeRun.AssertEqualIn(_scratch["o"]);
    }

    [SlurmFact]
    public void A_request_that_Slurm_refuses_fails_before_the_corpus_is_opened()
    {
        _scratch.Write("damaged.gz", [0x1F, 0x8B, 8, 0]);
        _scratch.Write("c.yaml", "{corpus: {input: damaged.gz}, executor: slurm, slurm: {partition: nowhere}}");
        Shell("mtprep run c.yaml").Failed(1, "invalid partition", "under 'slurm:'");
        Shell("program=$(command -v mtprep); PATH=/nowhere $program run c.yaml")
            .Failed(1, "scontrol cannot be started", "executor: local");
    }

    /// <summary>Has the nodes note each task and run these lines before they start mtprep.</summary>
    private void OnNodes(string lines) =>
        Script(
            "node",
            $$"""
            cd "$(dirname "$0")"
            shard=${@: -1}
            request="$SLURM_JOB_PARTITION $SLURM_JOB_ACCOUNT $SLURM_MEM_PER_NODE $SLURM_CPUS_PER_TASK"
            echo "${2##*/} $shard $SLURMD_NODENAME $request" >>started
            {{lines}}
            exec mtprep "$@"
            """
        );

    /// <summary>For each task in the order of starting: its file, shard, node, partition, account, megabytes and CPUs.</summary>
    private string[][] Started() => [.. File.ReadLines(_scratch["started"]).Select(line => line.Split(' '))];

    private void Script(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(_scratch[name])!);
        _scratch.Shell($"chmod +x '{_scratch.Write(name, $"#!/bin/bash\n{text}\n")}'").Succeeded();
    }

    /// <summary>
    /// <c>run SHARD_PAIRS FLAGS</c> takes the place of its shell, so that a signal for a background one reaches the driver.
    /// </summary>
    private Outcome Shell(string script)
    {
        Assert.True(File.Exists(SlurmFactAttribute.Configuration), "MTPREP_SLURM_CONF names no file.");
        return _scratch.Shell(
            $$"""
            export SLURM_CONF=$MTPREP_SLURM_CONF
            run()
            {
                exec mtprep run '{{ShardedRun.Config}}' --set executor=slurm --set slurm.program=node --set shard_pairs="$@";,
            }
            {{script}}
            """
        );
    }
}
