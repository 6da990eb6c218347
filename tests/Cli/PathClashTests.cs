using System.CommandLine;
using MtPrep.Cli;

namespace MtPrep.Tests;

/// <summary>No output of any command may take the place of an input or of another output.</summary>
public sealed class PathClashTests : IDisposable
{
    private const string Precious = "the only copy";

    /// <summary>Every other path is an input.</summary>
    private static readonly string[] OutputFlags =
        ["--output", "--save", "--html", "--rejects", "--source-output", "--target-output", "--history"];

    /// <summary>These take text, and the help names no other flag's value so.</summary>
    private static readonly string[] TextFlags =
    [
        "--columns", "--command", "--delimiter", "--encoding", "--engine-model", "--memory-budget", "--prompt",
        "--source-language", "--target-language", "--url", "--word",
    ];

    private static readonly string[] Spellings = ["same", "./same", "folder/../same", "link", "folder/up/same"];

    private readonly Scratch _scratch = new();

    public PathClashTests()
    {
        _scratch.Write("same", Precious);
        _scratch.Write("other", Precious);
        Directory.CreateDirectory(_scratch["folder"]);
    }

    public static TheoryData<string> CommandNames => [.. AllCommands().Keys];

    public void Dispose() => _scratch.Dispose();

    [LinuxTheory]
    [MemberData(nameof(CommandNames))]
    public void No_output_flag_may_name_the_file_of_another_path_flag(string name)
    {
        File.CreateSymbolicLink(_scratch["link"], "same");
        Directory.CreateSymbolicLink(_scratch["folder/up"], _scratch.Folder);
        string[] before = Directory.GetFileSystemEntries(_scratch.Folder);
        Command command = AllCommands()[name];
        string[] paths = [.. command.Arguments.Select(operand => operand.Name), .. FlagsTaking("FILE", command)];
        IEnumerable<(string Output, string Other)> clashes =
            from output in paths.Intersect(OutputFlags)
            from other in paths
            where other != output && (output, other) != ("--save", "--model") && (other, output) != ("--save", "--model")
            select (output, other);

        // These name their outputs by a folder, and have tests of their own.
        Assert.Equal(name is "run" or "init" or "task", !clashes.Any());
        foreach ((int index, (string output, string other)) in clashes.Index())
        {
            OrderedDictionary<string, string?> given = new() { [output] = Spellings[index % Spellings.Length], [other] = "same" };
            Outcome outcome = _scratch.Run([.. name.Split(' '), .. Completed(given, name, command)]);
            outcome.Failed(2, OutputFlags.Contains(other) ? "is named for two outputs" : "would replace the input same");
            Assert.Equal(Precious, _scratch.Read("same"));
            Assert.Equal(before, Directory.GetFileSystemEntries(_scratch.Folder));
        }
    }

    /// <summary>A path that was not declared as one would escape the check, and the test above.</summary>
    [Fact]
    public void Every_flag_that_takes_free_text_is_known_to_be_no_path() =>
        Assert.Equal(
            TextFlags,
            AllCommands().Values.SelectMany(command => FlagsTaking("NAME", command)).Distinct().Order(StringComparer.Ordinal)
        );

    [LinuxTheory]
    [InlineData("align -i 's?me' -o same", "would replace the input")]
    [InlineData("align -i same/member.tsv -o same", "would replace the input same")]
    [InlineData("align -o same < same", "would replace the input stdin")]
    [InlineData("align -i same >> same", "would replace the input same")]
    [InlineData("filter -i other --rejects same >> same", "is named for two outputs")]
    [InlineData("align -i other --model same --update --save same -o same", "is named for two outputs")]
    [InlineData("align -i same --model same --update --save same", "would replace the input same")]
    public void Nor_may_a_glob_an_archive_or_a_redirection(string command, string message)
    {
        _scratch.Shell($"mtprep {command}").Failed(2, message);
        Assert.Equal(Precious, _scratch.Read("same"));
    }

    [Theory]
    [InlineData("corpus: {input: prepared.txt}", "prepared.txt")]
    [InlineData("corpus: {source: clean.source.txt, target: other}\ncleaning: {empty: true}", "clean.source.txt")]
    [InlineData("corpus: {input: other}\nalignment: {links: links.txt}", "links.txt")]
    [InlineData("corpus: {input: other}\nalignment: {gold: run-002/links.txt}\nsweep: {tagger.beam: [2,3]}", "run-002/links.txt")]
    [InlineData("corpus: {input: comparison.tsv}\nsweep: {classes.count: [2, 3]}", "comparison.tsv")]
    public async Task A_run_may_not_replace_an_input(string yaml, string input)
    {
        Directory.CreateDirectory(_scratch["run-002"]);
        _scratch.Write(input, Precious);
        string config = _scratch.Write("c.yaml", yaml);
        _scratch.Run("run", config, "--out", ".").Failed(2, "would replace the input", input);
        await Assert.ThrowsAsync<ConfigurationException>(() => new ExperimentRunner().RunAsync(config, _scratch.Folder));
        Assert.Equal(Precious, _scratch.Read(input));
    }

    [Fact]
    public void A_run_may_replace_its_configuration_only_with_the_same_settings()
    {
        _scratch.Write("config.yaml", $"# Why we chose this.\n{SampleRun.Config}");
        _scratch.Run("run", "config.yaml", "--out", ".").Failed(2, "would replace the input config.yaml");

        File.Copy(SampleRun.File("config.yaml"), _scratch["config.yaml"], overwrite: true);
        _scratch.Run("run", "config.yaml", "--out", ".", "--set", "classes.count=9").Failed(2, "would replace the input");
        _scratch.Run("run", "config.yaml", "--out", ".").Succeeded();
        Assert.Equal(File.ReadAllText(SampleRun.File("config.yaml")), _scratch.Read("config.yaml"));
    }

    [Fact]
    public void A_local_run_does_not_ask_for_the_program_of_the_cluster() =>
        _scratch.Run("run", _scratch.Write("c.yaml", SampleRun.Config), "--set", "slurm.program=elsewhere/mtprep").Succeeded();

    [Fact]
    public void The_library_does_not_write_a_lexicon_over_its_model()
    {
        File.Copy(SampleRun.Model, _scratch["m"]);
        var model = MtPrepModel.Load(_scratch["m"]);
        Assert.Throws<ConfigurationException>(() => model.SaveMosesLexicon(_scratch["m"], LexiconDirection.Forward));
        Assert.Equal(File.ReadAllBytes(SampleRun.Model), File.ReadAllBytes(_scratch["m"]));
    }

    [LinuxFact]
    public void A_model_may_be_updated_in_place_and_a_device_named_twice()
    {
        File.Copy(SampleRun.Model, _scratch["m"]);
        string[] discarded = ["-o", "/dev/null", "--html", "/dev/null"];
        _scratch.Run(["align", "-i", Repository.Sample, "--model", "m", "--update", "--save", "./m", .. discarded]).Succeeded();
        Assert.Contains("600 pairs, then 600 pairs", _scratch.Run("inspect", "m").Output);
    }

    private static Dictionary<string, Command> AllCommands()
    {
        static IEnumerable<(string, Command)> Leaves(Command command, string name) =>
            command.Subcommands.Count == 0
                ? [(name, command)]
                : command.Subcommands.SelectMany(child => Leaves(child, $"{name} {child.Name}".Trim()));
        return Leaves(Commands.Root(), name: "").ToDictionary();
    }

    /// <summary>Flags whose value is one of a list do not count.</summary>
    private static IEnumerable<string> FlagsTaking(string value, Command command) =>
        command.Options.Where(flag => flag.HelpName == value && !flag.Description!.Contains("One of:")).Select(flag => flag.Name);

    /// <summary>The flags with all that must go with them, so that the clash is their only fault.</summary>
    private static IEnumerable<string> Completed(OrderedDictionary<string, string?> given, string name, Command command)
    {
        foreach (string flag in given.Keys.ToArray().SelectMany(flag => CompanionsOf(flag, name)))
        {
            given.TryAdd(flag, flag switch
            {
                "--grow" => null,
                "--max-pieces" => "9",
                "--style" => "moses",
                _ => HarmlessPathFor(flag),
            });
        }

        IEnumerable<string> operands = command.Arguments
            .Where(operand => operand.Arity.MinimumNumberOfValues > 0 || given.ContainsKey(operand.Name))
            .Select(operand => given.GetValueOrDefault(operand.Name) ?? "other");
        IEnumerable<string?> flags = command.Options
            .Where(flag => flag.Required || given.ContainsKey(flag.Name))
            .SelectMany(flag => new[] { flag.Name, given.GetValueOrDefault(flag.Name, HarmlessPathFor(flag.Name)) });
        return operands.Concat(flags.OfType<string>());
    }

    private static string HarmlessPathFor(string flag) => OutputFlags.Contains(flag) ? "new" : "other";

    private static string[] CompanionsOf(string flag, string command) =>
        (flag, command) switch
        {
            ("--source-pieces", "translate") => ["--command", "--max-pieces", "--model"],
            (_, "translate") => ["--command"],
            ("--source" or "--target", "lexicon") => ["--source", "--target", "--style"],
            ("--source" or "--target", _) => ["--source", "--target"],
            ("--source-output" or "--target-output", _) => ["--source-output", "--target-output"],
            ("--input" or "--source-pieces" or "--target-pieces", "lexicon") => ["--input", "--style"],
            ("--source-pieces" or "--target-pieces", not "align") => ["--max-pieces"],
            ("--nbest" or "--references", _) => ["--nbest", "--source"],
            ("--history", _) => ["--grow"],
            _ => [],
        };
}
