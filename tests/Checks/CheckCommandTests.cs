using System.Diagnostics;
using System.Text.Json.Nodes;

namespace MtPrep.Tests;

public sealed class CheckCommandTests : IDisposable
{
    private const string Sound = "La banque a augmenté le taux. ||| The bank increased the rate.\n";
    private const string WrongNumber = "Le taux est de 25 % au Canada. ||| The rate is 52% in Canada.\n";
    private const string Unrelated =
        "Le gouvernement a créé un programme de formation. ||| The roads are dangerous in winter, and the buses are slow.\n";

    private const string Copied = "Le nombre des élèves a diminué au cours des dernières années.";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Each_fault_gets_its_own_kind_and_lowers_the_score()
    {
        string tooLong = $"{string.Join(' ', Enumerable.Range(1000, 1100))} ||| Only 25 here.\n";
        string pairs = $"{Sound}{Unrelated}{Copied} ||| {Copied}\nBonjour |||  \nOttawa ||| Ottawa\n{tooLong}";
        JsonNode[] records = Records(_scratch.Pipe(pairs, "check", "--model", SampleRun.Model, "--format", "jsonl"));
        Assert.Equal(["", "unrelated", "untranslated", "empty", "", "too-long number"], records.Select(KindsOf));
        Assert.Equal([1, 2, 3, 4, 5, 6], records.Select(record => (int)record["pair"]!));
        Assert.All(records[1..4], record => Assert.True((double)record["score"]! < Math.Min(0, (double)records[0]["score"]!)));
    }

    [Fact]
    public void Offsets_are_in_code_points()
    {
        JsonNode record = Records(_scratch.Pipe("😀 Prenez 25 mg ||| 😀😀 Take 50 mg", "check", "--format", "jsonl"))[0];
        JsonNode finding = record["findings"]!.AsArray().Single(finding => (string)finding!["side"]! == "target")!;
        Assert.Equal((8, 10), ((int)finding["start"]!, (int)finding["end"]!));
    }

    [SlowFact]
    public void A_corpus_is_judged_by_itself_and_alike_on_any_threads()
    {
        _scratch.Write("c.txt", Unrelated + File.ReadAllText(Repository.Sample));
        Outcome Run(string threads) => _scratch.Run("check", "-i", "c.txt", "--format", "jsonl", "--threads", threads);
        Outcome outcome = Run("1");
        JsonNode[] records = Records(outcome);
        Assert.Contains("unrelated", KindsOf(records[0]));
        Assert.InRange(records.Count(record => KindsOf(record) != ""), 1, records.Length / 20);
        Assert.Equal(outcome.Output, Run("3").Output);
    }

    [Fact]
    public void A_few_pairs_get_the_other_checks_and_a_warning()
    {
        _scratch.Write("c.txt", Sound + Unrelated + WrongNumber);
        Outcome outcome = _scratch.Run("check", "-i", "c.txt");
        Assert.StartsWith("c.txt:3: number: ", outcome.Lines[0]);
        Assert.Equal(["", "Checked 3 pairs: 1 finding in 1 pair.", "       1 number"], outcome.Lines[1..]);
        Assert.Contains("warning: the meaning is not checked", outcome.Errors);
    }

    [Fact]
    public void A_corpus_that_cannot_be_aligned_still_gets_the_exact_checks()
    {
        string filler = string.Join(' ', Enumerable.Range(1000, 1100));
        _scratch.Write("c.txt", string.Concat(Enumerable.Range(1, 60).Select(n => $"{filler} et {n} ||| {filler} and {n}\n")));
        File.AppendAllText(_scratch["c.txt"], WrongNumber);
        Outcome outcome = _scratch.Run("check", "-i", "c.txt");
        Assert.StartsWith("c.txt:61: number: ", outcome.Lines[0]);
        Assert.Contains("warning: the meaning is not checked", outcome.Errors);
    }

    [Fact]
    public void Plural_forms_and_contexts_may_differ_and_a_plural_may_spell_its_count()
    {
        _scratch.Write(
            "ru.po",
            """
            msgid ""
            msgstr "Plural-Forms: nplurals=3; plural=(n==1 ? 0 : n<5 ? 1 : 2);\n"

            msgid "%d file"
            msgid_plural "%d files"
            msgstr[0] "один файл"
            msgstr[1] "%d файла"
            msgstr[2] "%d файлов"

            msgctxt "verb"
            msgid "Open"
            msgstr "Открыть"

            msgctxt "state"
            msgid "Open"
            msgstr "Открыто"
            """
        );
        Assert.Equal(["Checked 5 pairs: no findings."], _scratch.Run("check", "-i", "ru.po", "--strict").Lines);
    }

    [Fact]
    public void A_code_that_only_the_file_holds_is_checked_with_no_model()
    {
        _scratch.Write(
            "m.tmx",
            """
            <tmx version="1.4"><header srclang="en"/><body><tu>
            <tuv xml:lang="en"><seg>Press <ph x="1">&lt;img/></ph> now.</seg></tuv>
            <tuv xml:lang="fr"><seg>Appuyez maintenant.</seg></tuv></tu></body></tmx>
            """
        );
        Assert.Equal("tag", KindsOf(Records(_scratch.Run("check", "-i", "m.tmx", "--format", "jsonl"))[0]));
    }

    [Fact]
    public void Strict_fails_after_writing_every_output_unless_the_kind_is_ignored()
    {
        string[] command = ["check", "-i", _scratch.Write("c.txt", WrongNumber), "-o", "out.txt", "--html", "p.html", "--strict"];
        _scratch.Run(command).Failed(4, "1 finding in 1 pair");
        Assert.Contains("number", _scratch.Read("out.txt"));
        Assert.EndsWith("</html>", _scratch.Read("p.html"));
        _scratch.Run([.. command, "--ignore", "tag", "number"]).Succeeded();
    }

    [Fact]
    public void Bad_requests_name_their_cause()
    {
        _scratch.Write("c.txt", Sound);
        _scratch.Write("terms.tsv", "bank\tbanque\n");
        _scratch.Run("check", "-i", "c.txt", "--ignore", "numbers").Failed(2, "'numbers'", "number, currency");
        _scratch.Run("check", "-i", "c.txt", "--glossary", "terms.tsv", "--html", "terms.tsv").Failed(2, "would replace");
        _scratch.Run("check", "-i", _scratch.Write("none.txt", ""), "--strict").Failed(1, "empty");
        Assert.Contains("first column", _scratch.Run("check", "-i", "c.txt", "--glossary", "terms.tsv").Errors);
    }

    [Fact]
    public void A_model_with_no_filter_learns_one_from_the_input()
    {
        _scratch.Write("c.txt", Unrelated + File.ReadAllText(Repository.Sample));
        string model = Repository.File("tests/Fixtures/v1/run.mtprep");
        Outcome outcome = _scratch.Run("check", "-i", "c.txt", "--model", model);
        Assert.Contains("has no filter", outcome.Errors);
        Assert.StartsWith("c.txt:1: unrelated", outcome.Lines[0]);
    }

    [Fact]
    public async Task With_a_model_each_pair_is_answered_before_the_next_is_sent()
    {
        Process check = Mtprep.Start(Mtprep.Program, ["check", "--model", SampleRun.Model, "--format", "jsonl"], _scratch.Folder);
        foreach ((string pair, string kinds) in new[] { (Sound, ""), (Sound.Replace("increased", "raised"), "inconsistent") })
        {
            await check.StandardInput.WriteAsync(pair);
            string? answer = await Mtprep.OnOwnThread(check.StandardOutput.ReadLine).WaitAsync(Mtprep.Patience);
            Assert.Equal(kinds, KindsOf(JsonNode.Parse(answer!)!));
        }

        Mtprep.Finish(check, "").Succeeded();
    }

    private static JsonNode[] Records(Outcome outcome) => Array.ConvertAll(outcome.Lines, line => JsonNode.Parse(line)!);

    private static string KindsOf(JsonNode record) =>
        string.Join(' ', record["findings"]!.AsArray().Select(finding => (string)finding!["kind"]!).Distinct());
}
