namespace MtPrep.Tests;

public sealed class PipeTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    /// <summary>
    /// The writer opens the target first, and awk holds back the short lines while the long ones fill their pipe.
    /// </summary>
    [LinuxFact]
    public void One_writer_can_feed_two_named_pipes_in_turn()
    {
        Outcome outcome = _scratch.Shell(
            """
            mkfifo long short
            awk 'BEGIN { for (i = 0; i < 3000; i++) { print "a" > "short"; printf "%900s\n", "word" > "long" } }' &
            mtprep inspect --source long --target short
            """
        );
        Assert.Contains("3,000 pairs", outcome.Succeeded().Output);
    }

    [LinuxFact]
    public void A_slow_pipe_is_read_as_a_file_is()
    {
        _scratch.Write("near", "\"a\"\t\"b\"\n\"Stop. He\tHalte. Il\nleft.\"\tpartit.\n");
        _scratch.Write(
            "far",
            $"\"a\"\t\"b\"\n{string.Concat(Enumerable.Repeat("un\tone\n", 2500))}\"Stop. He\tHalte. Il\nleft.\"\tpartit.\n"
        );
        Outcome Slowly(string file, string command) =>
            _scratch.Shell($"(head -1 {file}; sleep 1; tail -n +2 {file}) | mtprep {command}");

        Assert.Equal(_scratch.Shell("mtprep inspect - < near").Lines, Slowly("near", "inspect -").Lines);
        Assert.Equal(3, Slowly("near", "align").Lines.Length);
        Slowly("far", $"align --model '{SampleRun.Model}'").Failed(1, "stdin:2502:", "--quoted no");
    }

    /// <summary>dd sets the flag on the pipes that it shares with mtprep.</summary>
    [LinuxFact]
    public void Standard_streams_that_do_not_block_are_waited_for()
    {
        _scratch.Write("links", string.Concat(Enumerable.Repeat("0-0 1-1 2-2 3-3\n", 50_000)));
        Outcome outcome = _scratch.Shell(
            """
            set -o pipefail
            (sleep 1; cat links) |
              { dd iflag=nonblock oflag=nonblock count=0 status=none; mtprep symmetrize - links; } |
              (sleep 2; cmp - links)
            """
        );
        outcome.Succeeded();
    }

    [LinuxFact]
    public void A_path_through_a_link_and_up_again_is_the_one_that_the_shell_opens()
    {
        Outcome outcome = _scratch.Shell(
            """
            set -e
            mkdir -p far/inner; ln -s far/inner link; ln -s ../target far/inner/out
            echo 'a ||| x' > pairs.txt; printf 'a ||| x\nb ||| y\n' > far/pairs.txt
            mtprep align -i link/../pairs.txt -o link/../links --save link/../model
            mtprep align -i 'link/../pair?.txt' --model link/../model -o link/out
            cat far/links far/target
            """
        );
        Assert.Equal(4, outcome.Lines.Length);
    }

    [LinuxFact]
    public void An_output_is_compressed_as_its_name_says()
    {
        _scratch.Write("empty", "");
        string[] links = _scratch.Run("align", "-i", Repository.Sample, "-o", "links.gz", "--save", "model.zst").Lines;
        _scratch.Run("align", "-i", Repository.Sample, "--model", "model.zst", "-o", "links.zst").Succeeded();
        _scratch.Run("prep", "-i", "empty", "--model", SampleRun.Model, "-o", "empty.gz").Succeeded();

        using var zstd = new StreamReader(
            new ZstdSharp.DecompressionStream(new MemoryStream(File.ReadAllBytes(_scratch["links.zst"])))
        );
        Outcome unpacked = _scratch.Shell("gzip -dc links.gz empty.gz");
        Assert.Empty(links);
        Assert.Equal(600, unpacked.Lines.Length);
        Assert.Equal(unpacked.Output, zstd.ReadToEnd());
    }

    [LinuxFact]
    public void A_gzip_corpus_that_is_cut_short_is_refused_after_a_gzip_model()
    {
        _scratch.Run("align", "-i", Repository.Sample, "--save", "model.gz").Succeeded();
        _scratch.Write("cut.gz", Packing.Gzip(File.ReadAllBytes(Repository.Sample))[..^2000]);
        Outcome outcome = _scratch.Shell("mtprep align --model model.gz -i cut.gz");
        Assert.Contains("cut.gz: the compressed data is damaged", outcome.Errors);
    }
}
