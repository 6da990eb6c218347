using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace MtPrep.Tests;

public sealed class FilterConversionTests : IDisposable
{
    /// <summary>Model-written, with each kind of inline element and text that each format must escape.</summary>
    private const string Xliff = """
        <xliff version="1.2" xmlns:sdl="urn:sdl"><file source-language="en-GB" target-language="fr"><body>
        <trans-unit id="1"><source>English</source><target>French</target></trans-unit>
        <trans-unit id="2"><source>"Yes"</source><target>"Oui"</target></trans-unit>
        <trans-unit id="3"><source>=a ||| b &amp; c\n</source><target>=a ||| b &amp; c\n</target></trans-unit>
        <trans-unit id="4">
          <source><g id="1" sdl:x="y">Open</g> <x id="2" equiv-text="{0}"/>
            <bpt id="3">&lt;i></bpt>now<ept id="3">&lt;/i></ept><x id="4"/><mrk mtype="term">please</mrk></source>
          <target><bpt id="3">&lt;i></bpt>Maintenant<ept id="3">&lt;/i></ept> <g id="1" sdl:x="y">ouvrez</g>
            <x id="2" equiv-text="{0}"/><x id="4"/>merci</target>
        </trans-unit>
        </body></file></xliff>
        """;

    private readonly Scratch _scratch = new();

    public FilterConversionTests() => _scratch.Write("in.xlf", Xliff);

    private static string[] Filter => ["filter", "--model", SampleRun.Model, "--threshold", "-99", "--ignore", "untranslated"];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("tsv", "-i out.tsv")]
    [InlineData("jsonl", "-i out.jsonl")]
    [InlineData("tmx", "-i out.tmx")]
    [InlineData("two-files", "--source out.two-files.en-GB --target out.two-files.fr")]
    public void What_is_written_reads_back_as_the_same_pairs(string format, string input)
    {
        Outcome outcome = _scratch.Run([.. Filter, "-i", "in.xlf", "--output-format", format, "-o", $"out.{format}"]);

        Assert.Contains("Kept 4 of 4", outcome.Succeeded().Errors);
        Assert.Equal(PairsIn("-i in.xlf"), PairsIn(input));
        Assert.Equal(format != "two-files", File.Exists(_scratch[$"out.{format}"]));
    }

    [Fact]
    public void Tmx_has_the_languages_and_the_codes_matched()
    {
        _scratch.Run([.. Filter, "-i", "in.xlf", "-o", "out.tmx"]).Succeeded();
        XElement[] variants = [.. XElement.Load(_scratch["out.tmx"]).Descendants("tu").Last().Elements()];
        string[] CodesIn(XElement variant) =>
            [.. variant.Element("seg")!.Elements().Select(code => $"{code.Name}{code.Attribute("x")?.Value} {code.Value}")];

        Assert.Equal(["en-GB", "fr"], variants.Select(variant => variant.Attribute(XNamespace.Xml + "lang")!.Value));
        Assert.Equal(["bpt1 <g id=\"1\">", "ept </g>", "bpt2 <i>", "ept </i>", "ph3 <x id=\"4\"/>"], CodesIn(variants[0]));
        Assert.Equal(["bpt2 <i>", "ept </i>", "bpt1 <g id=\"1\">", "ept </g>", "ph3 <x id=\"4\"/>"], CodesIn(variants[1]));
    }

    [Fact]
    public void Json_lines_are_keyed_by_the_languages_of_the_flags_or_the_names()
    {
        string[] json = [.. Filter, "--output-format", "jsonl"];
        string[] sides = ["--source", _scratch.Write("a.fr", "été\n"), "--target", _scratch.Write("a.en", "summer\n")];

        Assert.Equal(["""{"translation":{"fr":"été","en":"summer"}}"""], _scratch.Run([.. json, .. sides]).Lines);
        Assert.Equal(["""{"translation":{"source":"a","target":"b"}}"""], _scratch.Pipe("a ||| b", json).Lines);
        Assert.Equal(
            ["""{"translation":{"de":"a","it":"b"}}"""],
            _scratch.Pipe("a ||| b", [.. json, "--source-language", "de", "--target-language", "it"]).Lines);
    }

    [Fact]
    public void Tsv_is_quoted_only_if_it_would_else_be_misread_or_is_for_a_spreadsheet()
    {
        const string Pairs = "\"Oui\" ||| \"Yes\"\n=le\ttaux ||| the \"rate\"\n";
        string[] tsv = [.. Filter, "--output-format", "tsv"];
        _scratch.Pipe(Pairs, [.. tsv, "-o", "plain.tsv"]).Succeeded();
        _scratch.Pipe(Pairs, [.. tsv, "-o", "sheet.tsv", "--spreadsheet"]).Succeeded();

        Assert.Equal("\"Oui\"\t\"Yes\"\n=le taux\tthe \"rate\"\n", _scratch.Read("plain.tsv"));
        Assert.Equal([("\"Oui\"", "\"Yes\""), ("=le taux", "the \"rate\"")], PairsIn("-i plain.tsv"));
        Assert.EndsWith("\n'=le taux\t\"the \"\"rate\"\"\"\n", _scratch.Read("sheet.tsv"));
    }

    [Fact]
    public void Other_names_keep_lines_with_bars_and_scores_ignore_the_name()
    {
        _scratch.Run([.. Filter, "-i", "in.xlf", "-o", "out.tsv"]).Succeeded();
        _scratch.Run([.. Filter, "-i", "in.xlf", "-o", "scores.xlf", "--scores"]).Succeeded();

        Assert.StartsWith("English ||| French\n", _scratch.Read("out.tsv"));
        Assert.Matches(@"\A(-?\d+\.\d{4}\n){4}\z", _scratch.Read("scores.xlf"));
    }

    [Fact]
    public void What_cannot_work_is_refused()
    {
        _scratch.Pipe("a ||| b", [.. Filter, "-o", "out.tmx"]).Failed(2, "--source-language");
        _scratch.Run([.. Filter, "--output-format", "two-files"]).Failed(2, "--output");
        _scratch.Run([.. Filter, "--output-format", "tsv", "--scores"]).Failed(2, "Drop one");
        _scratch.Run([.. Filter, "--hold-out-dev", "1"]).Failed(2, "--output");
        _scratch.Run([.. Filter, "-i", "in.xlf", "-o", "a.txt", "--hold-out-dev", "1", "--rejects", "a.dev.txt"])
            .Failed(2, "two outputs");
    }

    private (string, string)[] PairsIn(string input) =>
    [
        .. from line in _scratch.Run([.. Filter, "--format", "jsonl", .. input.Split(' ')]).Lines
           let pair = JsonNode.Parse(line)!
           select ((string)pair["source"]!, (string)pair["target"]!),
    ];
}
