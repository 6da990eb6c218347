using System.Text.Json.Nodes;
using MtPrep.Corpora.Records;
using MtPrep.Pipeline.Reading;

namespace MtPrep.Tests;

/// <summary>The units of TMX, XLIFF and PO files keep their codes, ids and lines.</summary>
public sealed class TranslationUnitTests : IDisposable
{
    private const string Tmx = """
        <tmx><header srclang="fr"/><body>
        <tu tuid="42"><tuv xml:lang="en"><seg>The rate &amp; more increased.</seg></tuv>
        <tuv xml:lang="fr"><seg>Le <bpt i='1'>&lt;b></bpt>taux<ept i='1'>&lt;/b></ept> a augmenté.</seg></tuv></tu>
        <tu><tuv xml:lang="fr"><seg>Le <ph>1</ph>taux<ph>2</ph></seg></tuv>
        <tuv xml:lang="en"><seg>The<ph>1</ph> rate</seg></tuv></tu>
        </body></tmx>
        """;

    private const string Xliff1 = """
        <xliff version="1.2"><file source-language="fr" target-language="en"><body>
        <trans-unit id="a"><source/><seg-source><mrk mtype="seg" mid="1">Le <g id='1'>taux</g></mrk>
        <mrk mtype="seg" mid="2"><![CDATA[a < ]]><x  id="2"/></mrk></seg-source>
        <target><mrk mtype="seg" mid="1">The rate</mrk><mrk mtype="seg" mid="2">b &lt;</mrk></target></trans-unit>
        </body></file></xliff>
        """;

    private const string Xliff2 = """
        <x:xliff xmlns:x="urn:oasis:names:tc:xliff:document:2.0" srcLang="fr" trgLang="en"><x:file><x:unit id="u">
        <x:segment id="s"><x:source>Le <x:pc id="1">taux</x:pc></x:source><x:target>The rate</x:target></x:segment>
        </x:unit></x:file></x:xliff>
        """;

    private const string Po = """
        msgctxt "menu"
        msgid "Le <b>taux</b> %s"
        msgstr "The rate %s"
        """;

    private readonly CorpusFolder _corpora = new();

    public void Dispose() => _corpora.Dispose();

    [Theory]
    [InlineData("c.xlf", Xliff1, "a:2 The <g id='1'>rate</g>¦a:2 b &lt;<x  id=\"2\"/>")]
    [InlineData("c.xlf", Xliff2, "u:2 The <x:pc id=\"1\">rate</x:pc>")]
    [InlineData("c.po", Po, "menu\u0004Le <b>taux</b> %s:2 The <b>rate</b> %s")]
    [InlineData(
        "c.tmx",
        Tmx,
        "42:2 The <bpt i='1'>&lt;b></bpt>rate<ept i='1'>&lt;/b></ept> &amp; more increased.¦:4 The<ph>1</ph> rate"
    )]
    public void Transfer_takes_its_segments_from_a_file(string name, string content, string expected)
    {
        JsonNode[] records = Records("transfer", "--model", SampleRun.Model, "-i", _corpora.Scratch.Write(name, content));
        Assert.Equal(expected.Split('¦'), records.Select(record => $"{record["unit"]}:{record["line"]} {record["tagged"]}"));
    }

    [Fact]
    public void A_translation_with_only_some_of_the_tags_gets_a_warning() =>
        Assert.Contains(
            "c.tmx:4: the translation lacks <ph>2</ph>.",
            _corpora.Scratch.Run("transfer", "--model", SampleRun.Model, "-i", _corpora.Scratch.Write("c.tmx", Tmx)).Errors
        );

    [Theory]
    [InlineData("align", false)]
    [InlineData("align", true)]
    [InlineData("split", true)]
    [InlineData("score", true)]
    [InlineData("filter", true)]
    public void Json_records_say_where_a_pair_came_from(string command, bool hasModel)
    {
        string path = _corpora.Scratch.Write("c.tmx", Tmx);
        string model = command == "filter" ? Repository.File("tests/Fixtures/v2/filter.mtprep") : SampleRun.Model;
        JsonNode[] records = hasModel ? Records(command, "-i", path, "--model", model) : Records(command, "-i", path);
        Assert.Equal(
            [(path, 2, "42"), (path, 4, null)],
            records.Select(record => ((string)record["file"]!, (int)record["line"]!, (string?)record["unit"]))
        );
    }

    [Theory]
    [InlineData("")]
    [InlineData("\n")]
    [InlineData("\r")]
    [InlineData("\r\n")]
    public void Every_segment_of_a_long_file_is_kept_as_it_is_written(string lineBreak)
    {
        var writer = new MarkupWriter(Dialect.Xliff1, _ => ($"l'été &#x1F600; 😀{lineBreak}de &amp; plus", ""));
        string[] segments = [.. Enumerable.Range(0, 500).Select(_ => $"<x a='{lineBreak}'/>{writer.Next().Line}")];
        IEnumerable<string> units = segments.Select(segment =>
            $"<!-- <source> --><trans-unit{lineBreak} id='1'><source>{segment}</source><target>a</target></trans-unit>");
        string path = _corpora.Scratch.Write("c.xlf", $" <xliff>{string.Join(lineBreak, units)}</xliff>");
        IEnumerable<TextPair> pairs = CorpusReaders.Pairs(new CorpusOptions { Input = [path] }, _corpora.Heard);
        Assert.Equal(segments, pairs.Select(pair => pair.Marked!.Value.Source));
    }

    private JsonNode[] Records(params string[] arguments) =>
        Array.ConvertAll(_corpora.Scratch.Run([.. arguments, "--format", "jsonl"]).Lines, line => JsonNode.Parse(line)!);
}
