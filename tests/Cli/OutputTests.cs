using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using MtPrep.Core.Files;
using MtPrep.Core.Workers;

namespace MtPrep.Tests;

/// <summary>A command's outputs are whole, appear together, stay text, and leave nothing behind.</summary>
public sealed class OutputTests : IDisposable
{
    /// <summary>Model-written pairs that any filter drops, with what a spreadsheet takes for a formula or a quotation.</summary>
    private static readonly string[] Treacherous = ["=1+1 |||", "@SUM(A1) |||", "\"open |||", "+33, -2; \"a\" |||", "-x |||"];

    /// <summary>Starts an <c>align</c> that waits for more input, once it has a draft and a shard.</summary>
    private static readonly string WaitingAlign = $"""
        set -m; mkfifo in; mkdir t
        mtprep align --temp-dir t --shard-pairs 1024 -o links --save model <in & exec 3>in; cat '{ShardedRun.Corpus}' >&3
        until ls t/*/text.* >/dev/null 2>&1; do sleep 0.05; done
        """;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [LinuxTheory]
    [InlineData("-o")]
    [InlineData("--html")]
    public void An_update_whose_other_output_fails_leaves_the_model_unchanged(string flag)
    {
        File.Copy(SampleRun.Model, _scratch["m"]);
        _scratch.Run("align", "-i", Repository.Sample, "--model", "m", "--update", "--save", "m", flag, "/dev/full").Failed(1);
        Assert.Equal(File.ReadAllBytes(SampleRun.Model), File.ReadAllBytes(Assert.Single(Directory.GetFiles(_scratch.Folder))));
    }

    [Fact]
    public void If_one_output_cannot_take_its_place_the_others_are_put_back()
    {
        string[] paths = [_scratch.Write("old", "earlier"), _scratch["new"], _scratch["blocked"]];
        using (var outputs = new OutputSet(paths, Work.Silent))
        {
            Array.ForEach(paths, path => outputs[path].Write("later"));
            Directory.CreateDirectory(_scratch["blocked"]);
            Assert.Contains("blocked: cannot be written", Assert.Throws<InputException>(outputs.Commit).Message);
        }

        Assert.Equal("earlier", File.ReadAllText(Assert.Single(Directory.GetFiles(_scratch.Folder))));
    }

    [LinuxFact]
    public void A_closed_pipe_leaves_the_other_outputs_whole()
    {
        // The kept pairs are far more than a pipe holds, and the dropped one comes last.
        _scratch.Write("c", string.Concat(Enumerable.Repeat(File.ReadAllText(Repository.Sample), 10)) + "fin |||\n");
        string filter = $"mtprep filter -i c --model '{SampleRun.Model}' --rejects r.tsv";
        Assert.Equal("0", _scratch.Shell($"{filter} | head -1; echo ${{PIPESTATUS[0]}}").Lines[^1]);
        Assert.EndsWith("c\t6001\tempty\tfin\t\n", _scratch.Read("r.tsv"));
    }

    [LinuxFact]
    public void A_descriptor_of_the_shell_is_written_from_where_it_stands()
    {
        _scratch.Write("log", "earlier\n");
        _scratch.Shell($"echo 'le taux ||| the rate' | mtprep align --model '{SampleRun.Model}' -o /dev/fd/3 3>>log").Succeeded();
        Assert.Equal("earlier\n0-0 1-1\n", _scratch.Read("log"));
    }

    [Fact]
    public void Rejects_for_a_spreadsheet_hold_no_formula_and_keep_their_quotation_marks()
    {
        File.WriteAllLines(_scratch["c"], [.. Treacherous, .. File.ReadLines(Repository.Sample)]);
        string[] filter = ["filter", "-i", "c", "--model", SampleRun.Model, "--rejects"];
        _scratch.Run([.. filter, "plain.tsv"]).Succeeded();
        _scratch.Run([.. filter, "sheet.tsv", "--spreadsheet"]).Succeeded();
        _scratch.Write("c.yaml", "corpus: {input: c}\ncleaning: {empty: true}\noutput: {spreadsheet: true}");
        _scratch.Run("run", "c.yaml", "--out", "run").Succeeded();

        Assert.StartsWith("c\t1\tempty\t=1+1\t\nc\t2\tempty\t@SUM(A1)\t\nc\t3\tempty\t\"open\t\n", _scratch.Read("plain.tsv"));
        string[] cells = ["'=1+1", "'@SUM(A1)", "\"open", "'+33, -2; \"a\"", "'-x"];
        Assert.All(["sheet.tsv", "run/rejects.tsv"], name => Assert.Equal(cells, ReadAsSheet(name).Select(row => row[3])));
    }

    [Fact]
    public void A_lexicon_and_a_history_for_a_spreadsheet_hold_no_formula_either()
    {
        _scratch.Pipe("=a \"b ||| @x \"y\n=a ||| @x\n", "align", "--tokenized", "--save", "m").Succeeded();
        _scratch.Run("lexicon", "--model", "m", "--spreadsheet", "-o", "lexicon.tsv").Succeeded();
        Assert.Contains("\n=a\t@x\t", _scratch.Run("lexicon", "--model", "m").Output);
        Assert.Contains(ReadAsSheet("lexicon.tsv"), row => row is ["'=a", "'@x", _, _, _]);
        Assert.Contains(ReadAsSheet("lexicon.tsv"), row => row is ["\"b", "\"y", _, _, _]);

        string events = string.Concat(Enumerable.Range(0, 200).Select(n => n % 2 == 0 ? $"+1 =p n{n}\n" : $"-1 =q n{n}\n"));
        _scratch.Pipe(events, "maxent", "train", "--grow", "--save", "c", "--history", "steps.tsv", "--spreadsheet").Succeeded();
        Assert.Contains(ReadAsSheet("steps.tsv"), row => row is [_, "'=p" or "'=q", "'+1" or "'-1", ..]);
    }

    [LinuxFact]
    public void A_hangup_removes_the_shards_and_drafts()
    {
        Outcome outcome = _scratch.Shell($"{WaitingAlign}\nkill -HUP $!; wait $!; echo $?; find . -mindepth 1 | sort");
        Assert.Equal(["130", "./in", "./t"], outcome.Lines);
    }

    [LinuxFact]
    public void What_a_killed_command_left_is_removed_by_the_next_and_what_is_in_use_is_not()
    {
        string again = $"mtprep align --temp-dir t -o links --save model -i '{Repository.Sample}'";
        const string count = "echo $(ls -A | grep -c partial) drafts, $(ls t | wc -l) folders";
        Outcome outcome = _scratch.Shell($"{WaitingAlign}\n{again}; {count}; kill -KILL $!; wait $!; {count}; {again}; {count}");
        Assert.Equal(["2 drafts, 1 folders", "2 drafts, 1 folders", "0 drafts, 0 folders"], outcome.Lines);
    }

    [Theory]
    [InlineData("links.xz")]
    [InlineData("links.BZ2")]
    public void A_name_that_promises_another_compression_gets_a_warning(string name)
    {
        Outcome outcome = _scratch.Pipe("le taux ||| the rate", "align", "--model", SampleRun.Model, "-o", name).Succeeded();
        Assert.Contains($"warning: {name}: is written uncompressed", outcome.Errors);
        Assert.Equal("0-0 1-1\n", _scratch.Read(name));
    }

    /// <summary>As a CSV reader that follows RFC 4180 does. Excel also needs the byte-order mark.</summary>
    private List<string[]> ReadAsSheet(string name)
    {
        Assert.Equal([0xEF, 0xBB, 0xBF], File.ReadAllBytes(_scratch[name])[..3]);
        var tabs = new CsvConfiguration(CultureInfo.InvariantCulture) { Delimiter = "\t" };
        using var parser = new CsvParser(new StreamReader(_scratch[name]), tabs);
        List<string[]> rows = [];
        while (parser.Read())
        {
            rows.Add(parser.Record!);
        }

        return rows;
    }
}
