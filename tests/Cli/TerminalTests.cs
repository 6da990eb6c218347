using System.Diagnostics;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using MtPrep.Core.Storage;

namespace MtPrep.Tests;

public sealed partial class TerminalTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("prep", "le taux d'intérêt", "le intérêt taux")]
    [InlineData("align", "le taux ||| the rate", "0-0 1-1")]
    public async Task A_co_process_answers_each_line_before_the_next_is_sent(string command, string line, string answer)
    {
        Process filter = Mtprep.Start(Mtprep.Program, [command, "--model", SampleRun.Model], _scratch.Folder);
        foreach ((string sent, string expected) in new[] { (line, answer), ("", ""), (line, answer) })
        {
            await filter.StandardInput.WriteAsync(sent + "\n");
            await filter.StandardInput.FlushAsync();
            Assert.Equal(expected, await Mtprep.OnOwnThread(filter.StandardOutput.ReadLine).WaitAsync(Mtprep.Patience));
        }

        Assert.Empty(Mtprep.Finish(filter, "").Lines);
    }

    [Fact]
    public void Every_command_has_help_with_an_example()
    {
        string[] commands = [.. CommandsUnder("")];
        Assert.Equal(25, commands.Length);
        Assert.All(commands, command => Assert.Contains($"Example:\n  mtprep {command} ", HelpOf(command)));
        Assert.Equal(ModelBundle.ProgramVersion, _scratch.Run("--version").Output.Trim());
    }

    [LinuxFact]
    public void Colour_is_for_a_terminal_that_wants_it()
    {
        string OnTerminal(string variables) =>
            _scratch.Shell($"env -u NO_COLOR TERM=xterm {variables} script -qc 'mtprep inspect missing' /dev/null").Output;
        Assert.Contains("\e[31merror", OnTerminal(""));
        Assert.Matches("error: missing", OnTerminal("NO_COLOR=1").Replace("\e[31merror", ""));
        Assert.DoesNotContain('\e', _scratch.Run("inspect", "missing").Errors);
    }

    [Fact]
    public void Explanations_add_up_to_the_decision()
    {
        string[] command = ["prep", "--model", SampleRun.Model, "--explain", "--max-words", "3"];
        const string text = "le taux d'intérêt monte vite";
        string[] lines = _scratch.Pipe(text, command).Lines;
        Assert.Contains(lines, line => line.EndsWith("the left word is “taux”", StringComparison.Ordinal));

        string json = _scratch.Pipe(text, [.. command, "--format", "jsonl"]).Output;
        JsonArray explanations = JsonNode.Parse(json)!["explanations"]!.AsArray();
        Assert.Equal(2, explanations.Count);
        foreach (JsonNode? decision in explanations)
        {
            double logOdds = decision!["features"]!.AsArray().Sum(feature => (double)feature!["weight"]!);
            Assert.Equal((double)decision["probability"]!, 1 / (1 + Math.Exp(-logOdds)), 1e-4);
        }

        string[] senses = _scratch.Pipe("in France", "sense", "--model", SampleRun.Model, "--explain").Lines;
        Assert.StartsWith("  in@0 as “en”", senses[1]);
    }

    [Fact]
    public void Inspect_names_each_part_and_the_settings()
    {
        string description = _scratch.Run("inspect", SampleRun.Model).Succeeded().Output;
        string[] expected =
        [
            "from 600 pairs",
            "aligner: hmm, joint",
            "tagger: memm",
            "word sense \"in\"",
            "reordering NOUN",
            "max_words: 10",
        ];
        Assert.All(expected, text => Assert.Contains(text, description));
    }

    [Fact]
    public void A_setting_is_named_as_the_flag_of_the_command_that_has_one()
    {
        Assert.Contains("Add the corpus to the aligner in --model.", HelpOf("align"));
        _scratch.Write("c.tsv", "a\tb\tc\nd\te\tf\n");
        _scratch.Run("align", "-i", "c.tsv").Failed(1, "with --columns");
        _scratch.Run("run", _scratch.Write("c.yaml", "corpus: {input: c.tsv}")).Failed(1, "with `columns`");
    }

    /// <summary>CI starts the native program for every command, so only this test tries the warm one there.</summary>
    [LinuxFact]
    public void A_warm_program_answers_as_a_new_one()
    {
        string[][] commands = [["align", "--model", SampleRun.Model, "--quiet"], ["align", "--update"], ["filter", "--quiet"]];
        Assert.All(commands, command => Assert.Equal(
            Mtprep.Finish(Mtprep.Start(Mtprep.Program, command, _scratch.Folder), "un ||| one"),
            WarmProgram.Run(command, _scratch.Folder, "un ||| one")
        ));
    }

    [Fact]
    public void Init_never_overwrites()
    {
        _scratch.Run("init", "new").Succeeded();
        JsonNode schema = JsonNode.Parse(_scratch.Read("new/mtprep.schema.json"))!;
        Assert.NotNull(schema["properties"]!["segmentation"]!["properties"]!["max_words"]);
        _scratch.Run("init", "new").Failed(1, "already exists");
    }

    [SlowTheory]
    [InlineData("neural", "segment", "reorder")]
    [InlineData("phrase-based", "reorder", "segment")]
    public void The_starter_for_an_engine_grows_only_what_helps_it(string engine, string grown, string missing)
    {
        _scratch.Run("init", "--engine", engine).Succeeded();
        _scratch.Run("run", "mtprep.yaml", "--set", "corpus.builtin=sample").Succeeded();
        Outcome Apply(string command) => _scratch.Pipe("un taux de change", command, "--model", "out/mtprep/model.mtprep");
        Assert.Single(Apply(grown).Lines);
        Apply(missing).Failed(1, "mtprep run");
        Assert.True(File.Exists(_scratch["out/mtprep/clean.source.txt"]));
        Assert.Equal(grown == "reorder", File.Exists(_scratch["out/mtprep/reordered.source.txt"]));
    }

    [GeneratedRegex(@"^  (\w+)", RegexOptions.Multiline)]
    private static partial Regex CommandName();

    private string HelpOf(string command)
    {
        string[] words = command.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return _scratch.Run([.. words, "--help"]).Succeeded().Output.ReplaceLineEndings("\n");
    }

    /// <summary>The full name of each command that the help lists under this one, such as <c>tag train</c>.</summary>
    private IEnumerable<string> CommandsUnder(string parent)
    {
        string fromHeading = HelpOf(parent).Split("Commands:").ElementAtOrDefault(1) ?? "";
        string list = fromHeading.Split("Example:")[0];
        IEnumerable<string> children = CommandName().Matches(list).Select(name => $"{parent} {name.Groups[1].Value}".Trim());
        return children.SelectMany(child => CommandsUnder(child).DefaultIfEmpty(child));
    }
}
