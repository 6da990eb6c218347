using System.Text.Json.Nodes;

namespace MtPrep.Tests;

/// <summary>On generated markup, every command keeps each code's bytes, and its output is valid by others' parsers.</summary>
public sealed class CodeKeepingTests : IDisposable
{
    private const int Lines = 200;

    private static readonly string[][] Sample =
    [
        .. File.ReadLines(Repository.Sample)
            .Where(line => !line.AsSpan().ContainsAny("&<>{}"))
            .Select(line => line.Replace('\'', '’').Split(" ||| ")),
    ];

    private readonly Scratch _scratch = new();

    public static TheoryData<Dialect> Dialects => [Dialect.Html, Dialect.Xliff1, Dialect.Xliff2];

    public void Dispose() => _scratch.Dispose();

    [SlowTheory]
    [MemberData(nameof(Dialects))]
    public void Patterns_and_cuts_keep_every_code(Dialect dialect) =>
        AssertPrepared(Samples(dialect, FromSample), dialect, SampleRun.Model);

    [SlowTheory]
    [MemberData(nameof(Dialects))]
    public void Trees_and_cuts_keep_every_code(Dialect dialect) =>
        AssertPrepared(Samples(dialect, random => (TreeRun.Sentence(random).Source, "")), dialect, TreeRun.Model);

    [Theory]
    [MemberData(nameof(Dialects))]
    public void Transfer_keeps_every_code(Dialect dialect)
    {
        MarkedSample[] samples = Samples(dialect, FromSample);
        IEnumerable<string> pairs = samples.Select(sample => $"{sample.Line} ||| {sample.Translation}");
        JsonNode[] records = Run(pairs, "transfer", SampleRun.Model);
        Assert.All(records, record => Assert.Equal((null, 0), (record["error"], record["lost"]!.AsArray().Count)));
        string[][] results = Array.ConvertAll(records, string[] (record) => [(string)record["tagged"]!]);
        AssertKept(samples, results, dialect, mayRepeat: dialect == Dialect.Icu);
    }

    [IcuFact]
    public void Every_command_keeps_an_ICU_message_valid()
    {
        Patterns_and_cuts_keep_every_code(Dialect.Icu);
        Trees_and_cuts_keep_every_code(Dialect.Icu);
        Transfer_keeps_every_code(Dialect.Icu);
    }

    [Theory]
    [InlineData("voir <video controls muted> et le reste", "<video controls muted>")]
    [InlineData("voir <a title=\"a > b c d\">ceci</a>", "<a title=\"a > b c d\">")]
    [InlineData("voir <ph>a b c d e</ph> ici", "<ph>a b c d e</ph>")]
    [InlineData("il a {n, plural, =0 {aucun livre} one {un seul livre} other {# livres}}", "{n, plural, =0 {¦one {¦other {")]
    public void No_limit_forces_a_cut_inside_a_code(string line, string codes)
    {
        string[][] limits = [["--max-words", "1"], ["--max-words", "10"], ["--max-words", "1", "--tokenized"]];
        foreach (string[] flags in limits)
        {
            string cut = _scratch.Pipe(line, ["segment", "--model", SampleRun.Model, "--min-words", "1", .. flags]).Output;
            Assert.All(codes.Split('¦'), code => Assert.Contains(code, cut));
        }
    }

    private static (string, string) FromSample(Random random) =>
        Sample[random.Next(Sample.Length)] is [var source, var target] ? (source, target) : default;

    private static MarkedSample[] Samples(Dialect dialect, Func<Random, (string, string)> nextPair)
    {
        var writer = new MarkupWriter(dialect, nextPair);
        return [.. Enumerable.Range(0, Lines).Select(_ => writer.Next())];
    }

    /// <summary>A translation with more plural forms repeats the codes of one.</summary>
    private static void AssertKept(MarkedSample[] samples, string[][] results, Dialect dialect, bool mayRepeat = false)
    {
        foreach ((MarkedSample sample, string[] segments) in samples.Zip(results))
        {
            foreach (string code in sample.Codes)
            {
                int before = sample.Line.AsSpan().Count(code);
                int after = segments.Sum(segment => segment.AsSpan().Count(code));
                Assert.True(mayRepeat ? after >= before : after == before, $"{code} in {string.Join(" || ", segments)}");
            }
        }

        Assert.Equal(
            MarkupStructure.Of(samples.Select(sample => sample.Line), dialect),
            MarkupStructure.Of(results.Select(segments => string.Join(' ', segments)), dialect)
        );
    }

    private void AssertPrepared(MarkedSample[] samples, Dialect dialect, string model)
    {
        string[][] commands =
        [
            ["reorder"],
            ["reorder", "--tokenized"],
            ["segment", "--max-words", "3"],
            ["prep", "--max-words", "8"],
            ["prep", "--max-words", "8", "--tokenized"],
        ];
        foreach (string[] command in commands)
        {
            JsonNode[] records = Run(samples.Select(sample => sample.Line), command[0], model, command[1..]);
            string[][] results = Array.ConvertAll(records, record => record["segments"]!.AsArray().GetValues<string>().ToArray());
            AssertKept(samples, results, dialect);
            Assert.Contains(samples.Zip(results), item => item.Second[0] != item.First.Line.Trim());
        }
    }

    private JsonNode[] Run(IEnumerable<string> lines, string command, string model, params string[] flags)
    {
        Outcome outcome = _scratch.Pipe(string.Join('\n', lines), [command, "--model", model, "--format", "jsonl", .. flags]);
        Assert.Equal(Lines, outcome.Lines.Length);
        return Array.ConvertAll(outcome.Lines, line => JsonNode.Parse(line)!);
    }
}
