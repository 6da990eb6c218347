using System.Diagnostics;
using System.Text.Json.Nodes;
using MtPrep.Core.Files;
using MtPrep.Execution.Caching;

namespace MtPrep.Tests;

public sealed class RobustnessTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [SlowFact]
    public void A_run_killed_at_twenty_moments_and_resumed_ends_with_the_same_bytes()
    {
        // Each kill comes a seeded time after the run has made or written something new, so the kills spread over all its stages.
        var random = new Random(1);
        string config = _scratch.Write("c.yaml", SampleRun.Config);
        string[] results = ["model.mtprep", "links.txt", "parts.txt", "prepared.txt", "metrics.json", "config.yaml"];
        int killed = 0;
        for (int round = 0; killed < 20; round++)
        {
            string folder = _scratch[$"o{round}"];
            while (KillSoon(config, folder, random))
            {
                killed++;
            }

            foreach (string name in results)
            {
                Assert.Equal(File.ReadAllBytes(SampleRun.File(name)), File.ReadAllBytes(Path.Combine(folder, name)));
            }

            Assert.Empty(Directory.GetFiles(folder, "*partial", SearchOption.AllDirectories));
        }
    }

    [SlowFact]
    public void A_changed_setting_or_input_redoes_only_what_depends_on_it()
    {
        _scratch.Write("c.yaml", "corpus: {input: c.txt}\nword_sense: {words: [in]}");
        File.Copy(Repository.Sample, _scratch["c.txt"]);
        string Reused(params string[] flags)
        {
            string[] notes = _scratch.Run(["run", "c.yaml", "--out", "o", .. flags]).Succeeded().Errors.Split('\n');
            static string FirstWord(string note) => note.Split(' ', ':')[0];
            return string.Join(", ", notes.Where(note => note.Contains("reused")).Select(FirstWord));
        }

        Assert.Equal("", Reused());
        Assert.Equal(
            "words, aligner, links, filter, word, tagger, word_sense, segmentation",
            Reused("--set", "reordering.variance=2")
        );
        File.WriteAllText(Directory.GetFiles(_scratch["o/.checkpoints/shards"], "links.*").Single(), "damaged");
        Assert.Equal("words, aligner, filter, word, word_sense", Reused("--set", "tagger.beam=2"));
        File.AppendAllText(_scratch["c.txt"], "un ||| one\n");
        Assert.Equal("", Reused());
    }

    [Fact]
    public void A_run_leaves_the_unfinished_files_of_other_processes_in_its_folder()
    {
        using (var others = OutputFile.Create(_scratch["other.txt"]))
        {
            others.Write("still being written");
            _scratch.Run("run", _scratch.Write("c.yaml", SampleRun.Config), "--out", ".").Succeeded();
            others.Commit();
        }

        Assert.Equal("still being written", _scratch.Read("other.txt"));
    }

    [Fact]
    public void A_second_run_on_one_folder_is_refused()
    {
        using var first = Cache.InRunFolder(_scratch["o"], build: default, new Heard());
        _scratch.Write("c.yaml", SampleRun.Config);
        _scratch.Run("run", "c.yaml", "--out", "o").Failed(1, "another run is using this folder");
    }

    [Fact]
    public void Each_dropped_pair_is_in_the_rejects_and_the_counts_add_up()
    {
        const string config = """
            corpus: {input: c.txt}
            cleaning: {empty: true, duplicates: true, min_words: 2, max_words: 40, max_ratio: 3, min_score: 1.8}
            """;
        string[] sample = File.ReadAllLines(Repository.Sample);
        string tooLong = $"{string.Join(' ', new int[50])} ||| a b";
        string lopsided = "a b c d e f g ||| a\tb";
        string mismatched = $"{sample[1].Split(" ||| ")[0]} ||| {sample[300].Split(" ||| ")[1]}";
        string repeat = sample[0].ToUpperInvariant();
        File.WriteAllLines(_scratch["c.txt"], [" ||| x", "a ||| b", tooLong, lopsided, mismatched, .. sample, repeat]);
        _scratch.Run("run", _scratch.Write("c.yaml", config), "--out", ".").Succeeded();

        string[][] rejects = [.. File.ReadLines(_scratch["rejects.tsv"]).Select(line => line.Split('\t'))];
        string[] linesAndReasons = ["1 empty", "2 too-short", "3 too-long", "4 ratio", "5 low-score", "606 duplicate"];
        Assert.Equal(linesAndReasons, rejects.Select(row => $"{row[1]} {row[2]}"));
        Assert.All(rejects, row => Assert.Equal(5, row.Length));

        JsonNode counts = JsonNode.Parse(_scratch.Read("metrics.json"))!["corpus"]!;
        Assert.Equal(606, (int)counts["pairs"]!);
        Assert.Equal(600, (int)counts["kept_pairs"]!);
        Assert.Equal(6, counts["rejected_pairs"]!.AsObject().Sum(reason => (int)reason.Value!));

        string[] sources = File.ReadAllLines(_scratch["clean.source.txt"]);
        string[] targets = File.ReadAllLines(_scratch["clean.target.txt"]);
        Assert.Equal(sample, sources.Zip(targets, (source, target) => $"{source} ||| {target}"));

        string[] links = File.ReadAllLines(_scratch["links.txt"]);
        Assert.Equal([0, 1, 2, 3, 4, 605], links.Index().Where(line => line.Item == "").Select(line => line.Index));
    }

    [LinuxFact]
    public void A_full_disk_is_named_and_leaves_the_earlier_output_whole()
    {
        _scratch.Run("align", "-i", Repository.Sample, "-o", "/dev/full").Failed(1, "/dev/full", "No space left");

        // A limit on file size fails a write just as a full disk does. The runtime's own double mapping would hit it first.
        _scratch.Write("links", "earlier");
        const string limit = "trap '' XFSZ; ulimit -f 8; DOTNET_EnableWriteXorExecute=0";
        Outcome Limited(string flags) => _scratch.Shell($"{limit} mtprep align -i '{Repository.Sample}' -o links {flags}");
        Limited($"--model '{SampleRun.Model}'").Failed(1, "links: cannot be written");
        Limited("--temp-dir .").Failed(1, "cannot be written", "--temp-dir");
        Assert.Empty(Directory.GetDirectories(_scratch.Folder));
        Assert.Equal("earlier", _scratch.Read(Assert.Single(Directory.GetFiles(_scratch.Folder))));
    }

    [LinuxFact]
    public void A_closed_pipe_ends_a_filter_quietly()
    {
        string filter = $"mtprep prep --quiet --model '{SampleRun.Model}'";
        Outcome outcome = _scratch.Shell($"yes bonjour 2>/dev/null | {filter} | head -1; echo ${{PIPESTATUS[1]}}");
        Assert.Equal("bonjour\n0\n", outcome.Output);
        Assert.Equal("", outcome.Errors);
    }

    [SlowFact]
    public void Oversized_input_is_refused_under_a_memory_cap()
    {
        // Each entity or alias is ten of the one before it.
        static string Entity(int n) => $"<!ENTITY e{n} '{string.Concat(Enumerable.Repeat($"&e{n - 1};", 10))}'>";
        static string Alias(int n) => $"k{n}: &a{n} [{string.Join(',', Enumerable.Repeat($"*a{n - 1}", 10))}]\n";
        string laughs = string.Concat(Enumerable.Range(1, 12).Select(Entity));
        string aliases = string.Concat(Enumerable.Range(1, 12).Select(Alias));
        _scratch.Write("laughs.tmx", $"<!DOCTYPE tmx [<!ENTITY e0 'ha'>{laughs}]><tmx><tu>&e12;</tu></tmx>");
        _scratch.Write("aliases.yaml", $"k0: &a0 x\n{aliases}");
        _scratch.Write("deep.yaml", new string('[', 200_000));
        (string Script, int Code, string Message)[] cases =
        [
            ("yes | tr -d '\\n' | gzip -1 | mtprep align", 1, "longer than 4 MiB"),
            ("(echo '\"a'; yes a,b) | mtprep align --input-format csv", 1, "closing quotation mark"),
            ("(echo '<tmx><tu>'; yes '<a>') | mtprep align", 1, "nested more than"),
            ("(echo '<tmx><tu>'; yes text) | mtprep align", 1, "longer than 4 MiB"),
            ("(echo 'msgid \"\"'; yes '\"text\"') | mtprep align", 1, "longer than 4 MiB"),
            ("yes '# comment' | mtprep tag train --save m", 1, "longer than 4 MiB"),
            ("mtprep align -i laughs.tmx", 1, "entities expand"),
            ("mtprep run aliases.yaml", 2, "aliases expand"),
            ("mtprep run deep.yaml", 2, "nested more than"),
            ("yes '# comment' | mtprep run -", 2, "too large"),
        ];
        Assert.All(cases, oversized =>
        {
            string script = $"export DOTNET_GCHeapHardLimit=0x30000000; exec 3>&2 2>/dev/null; {oversized.Script} 2>&3";
            _scratch.Shell(script).Failed(oversized.Code, oversized.Message);
        });
    }

    private static int CountFinishedFiles(string folder)
    {
        string[] files = Directory.Exists(folder) ? Directory.GetFiles(folder, "*", SearchOption.AllDirectories) : [];
        return files.Count(file => !file.EndsWith("partial", StringComparison.Ordinal));
    }

    /// <summary>Starts a run and kills it, unless it finishes first.</summary>
    private bool KillSoon(string config, string folder, Random random)
    {
        int before = CountFinishedFiles(folder);
        int delay = random.Next(2) == 0 ? random.Next(10) : random.Next(150);
        using Process run = Mtprep.Start(Mtprep.Program, ["run", config, "--out", folder, "--quiet"], _scratch.Folder);
        while (CountFinishedFiles(folder) <= before && !run.WaitForExit(2)) { }

        if (run.WaitForExit(delay))
        {
            Assert.Equal(0, run.ExitCode);
            return false;
        }

        run.Kill();
        run.WaitForExit();
        return true;
    }
}
