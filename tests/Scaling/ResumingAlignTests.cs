namespace MtPrep.Tests;

public sealed class ResumingAlignTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [SlowFact]
    public void A_killed_align_goes_on_from_its_last_pass_to_the_same_bytes()
    {
        // The output is a pipe that nobody reads, so the first try cannot finish before it is killed.
        Outcome outcome = _scratch.Shell(
            $$"""
            align() { exec mtprep align -i '{{ShardedRun.Corpus}}' --shard-pairs 2048 --probabilities --scores "$@"; }
            mkfifo stuck; exec 3<>stuck
            align --work-dir w >stuck 2>/dev/null &
            until ls w/.checkpoints/aligner-pass-2.* 2>/dev/null; do sleep 0.02; done
            kill -KILL $!; wait $!
            (align --work-dir w --save resumed.model --html resumed.html -o resumed)
            (align --save whole.model --html whole.html -o whole --quiet)
            """
        );
        Assert.Matches(@"aligner pass \d: reused from an earlier run", outcome.Succeeded().Errors);
        Assert.All(
            ["", ".model", ".html"],
            kind => Assert.Equal(File.ReadAllBytes(_scratch[$"whole{kind}"]), File.ReadAllBytes(_scratch[$"resumed{kind}"]))
        );
    }

    [SlowFact]
    public void One_folder_serves_other_flags_and_saved_models_with_no_stale_result()
    {
        string[] corpus = ["align", "-i", Repository.Sample];
        string[][] uses =
        [
            ["--passes", "1", "--save", "m"],
            ["--passes", "2", "--decode", "intersect", "--format", "jsonl"],
            ["--model", "m", "--units", "characters"],
            ["--model", "m", "--update", "--save", "n"],
        ];
        Assert.All(uses, flags => Assert.Equal(
            _scratch.Run([.. corpus, .. flags]).Succeeded().Output,
            _scratch.Run([.. corpus, .. flags, "--work-dir", "w"]).Succeeded().Output
        ));
    }

    [Theory]
    [InlineData("--executor slurm", "needs --work-dir")]
    [InlineData("--work-dir w --slurm cpus=2", "Add --executor slurm")]
    [InlineData("--work-dir w --executor slurm --slurm cpu=2", "'cpu=2' is not KEY=VALUE with one of partition, account")]
    [InlineData("--work-dir w --executor slurm --slurm time=soon", "--slurm time: 'soon' is no time limit")]
    public void Flags_that_cannot_work_are_refused(string flags, string message) =>
        _scratch.Run(["align", "-i", Repository.Sample, .. flags.Split(' ')]).Failed(2, message);
}
