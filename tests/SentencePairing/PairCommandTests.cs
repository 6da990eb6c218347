using System.Text.Json.Nodes;
using System.Xml.Linq;
using MtPrep.Core.Workers;
using MtPrep.Pipeline.Reading;
using static MtPrep.Tests.MadeDocuments;

namespace MtPrep.Tests;

/// <summary>The command and the library call, as their users see them.</summary>
public sealed class PairCommandTests : IDisposable
{
    private static readonly string[] Chapters = ["pair", "--source", "fr", "--target", "en"];
    private static readonly string[] TwoFiles = ["pair", "--presplit", "--source", "a.src", "--target", "a.tgt"];

    private readonly Scratch _scratch = new();

    public PairCommandTests() => WriteChapters(_scratch, count: 3, paragraphs: 30);

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("out.tsv")]
    [InlineData("out.tmx")]
    [InlineData("out.tmx.gz")]
    public void Each_format_reads_back_as_the_same_right_pairs_for_any_threads(string output)
    {
        string[] lines = _scratch.Run([.. Chapters, "--threads", "1"]).Lines;
        Assert.InRange(lines.Intersect(Lines).Count(), 80, 90);
        _scratch.Run([.. Chapters, "-o", output, "--threads", "3"]).Succeeded();
        var corpus = new CorpusOptions { Input = [_scratch[output]] };
        Assert.Equal(lines, CorpusReaders.Pairs(corpus, Work.Silent.Monitor).Select(pair => $"{pair.Source} ||| {pair.Target}"));
    }

    [Fact]
    public void Every_line_is_in_one_bead_and_the_counts_add_up()
    {
        WriteLines(
            [.. French(..20), "", "Debian GNU/Linux 13", .. French(20..40)],
            [.. English(..20), "Debian GNU/Linux 13.", .. English(20..39)]
        );
        Outcome outcome = _scratch.Run([.. TwoFiles, "--format", "jsonl"]);
        JsonNode[] beads = [.. outcome.Lines.Select(line => JsonNode.Parse(line)!)];
        Assert.All(beads, bead => Assert.Equal(1, (int)bead["document"]!));
        foreach ((string side, int count) in new[] { ("source", 42), ("target", 40) })
        {
            IEnumerable<int> In(string? verdict) => beads.Where(bead => verdict is null || verdict == (string)bead["verdict"]!)
                .SelectMany(bead => bead[$"{side}_sentences"]!.AsArray().GetValues<int>());
            Assert.Equal(Enumerable.Range(0, count), In(verdict: null));
            Assert.Contains(
                $"{side[1..]} sentences: {count} = {In("sure").Count()} in sure pairs + {In("doubtful").Count()} doubtful + "
                    + $"{In("copy").Count()} copies + {In("no-partner").Count()} with no partner.",
                outcome.Errors
            );
        }

        Assert.Equal(
            "copy",
            (string)beads.Single(bead => ((string)bead["target"]!).StartsWith("Debian", StringComparison.Ordinal))["verdict"]!
        );
        Assert.Equal(
            beads.Where(bead => (string)bead["verdict"]! == "sure").Select(bead => $"{bead["source"]} ||| {bead["target"]}"),
            _scratch.Run(TwoFiles).Lines
        );
    }

    [Fact]
    public void Text_stays_text_in_every_output()
    {
        const string Odd = "=1 ||| <script>alert(7)</script> &amp;\t\u0001 42";
        WriteLines(
            [.. French(..15), $"{Odd} et puis", .. French(15..30)], [.. English(..15), $"{Odd} and then", .. English(15..30)]
        );
        Outcome plain = _scratch.Run([.. TwoFiles, "--html", "page.html"]);
        Assert.All(plain.Lines, line => Assert.Equal(2, line.Split("|||").Length));
        Assert.Contains("a.src:16: the text itself holds ' ||| '", plain.Errors);
        Assert.Contains("&lt;script&gt;alert(7)&lt;/script&gt; &amp;amp;", _scratch.Read("page.html"));
        Assert.DoesNotContain("<script>alert", _scratch.Read("page.html"));

        string[] rows = _scratch.Run([.. TwoFiles, "--format", "tsv", "--spreadsheet"]).Lines;
        Assert.Equal(2, rows.Single(row => row.StartsWith("\"'=1 |||", StringComparison.Ordinal)).Split('\t').Length);

        string[] tmx = [.. TwoFiles, "-o", "a.tmx"];
        _scratch.Run(tmx).Failed(2, "--source-language");
        _scratch.Run([.. tmx, "--source-language", "fr_ca", "--target-language", "English"]).Succeeded();
        XElement unit =
            XDocument.Load(_scratch["a.tmx"]).Descendants("tu").Single(unit => unit.Value.Contains("</script> &amp;"));
        Assert.Equal(["fr-CA", "en"], unit.Elements("tuv").Select(variant => variant.Attribute(XNamespace.Xml + "lang")!.Value));
        Assert.Equal("a.src", unit.Element("prop")!.Value);
    }

    [Fact]
    public void An_empty_or_unrelated_document_gets_a_warning_and_no_pairs()
    {
        WriteChapters(_scratch, count: 3, paragraphs: 30);
        _scratch.Write("en/ch1.html", Page(English(300..330)));
        _scratch.Write("en/ch2.html", "");
        Outcome outcome = _scratch.Run([.. Chapters, "--html", "page.html"]);
        Assert.Contains("ch1.html: seem not to be translations", outcome.Errors);
        Assert.Contains("ch2.html: has no text", outcome.Errors);
        Assert.InRange(outcome.Lines.Length, 25, 30);
        Assert.InRange(_scratch.Read("page.html").Split("<tr class=\"no-partner\">").Length - 1, 90, 95);
    }

    [Theory]
    [InlineData("a.po", "mtprep align")]
    [InlineData("a.xlf", "mtprep align")]
    [InlineData("a.src", "--presplit")]
    public void A_file_that_is_no_document_gets_a_remedy(string name, string remedy) =>
        _scratch.Run("pair", "--source", _scratch.Write(name, "x"), "--target", "en/ch0.html").Failed(1, name, remedy);

    [Theory]
    [InlineData("srt", "1\n00:00:01,000 --> 00:00:02,000\nHello.\n", true)]
    [InlineData("html", "<html>\n<p>Hello.</p>\n", true)]
    [InlineData("md", "# Hello\n", true)]
    [InlineData("html", "<p>A <b>line</b>.</p>\nAnother.\n", false)]
    [InlineData("md", "A line.\nAnother.\n", false)]
    [InlineData("txt", "# A line.\n\nAnother.\n", false)]
    public void A_document_is_no_corpus_unless_a_format_is_named(string extension, string text, bool isDocument)
    {
        string[] inspect = ["inspect", "--source", _scratch.Write($"s.{extension}", text), "--target", _scratch.Write("t", text)];
        Outcome outcome = _scratch.Run(inspect);
        Assert.Equal((isDocument ? 1 : 0, isDocument), (outcome.ExitCode, outcome.Errors.Contains("mtprep pair")));
        _scratch.Run([.. inspect, "--input-format", "bars"]).Succeeded();
    }

    [Fact]
    public async Task The_library_writes_what_the_command_does()
    {
        _scratch.Write("fr/extra.html", Page(French(..1)));
        var pairer = new DocumentPairer("threshold=0.5");
        PairingReport report = await pairer.PairAsync(_scratch["fr"], _scratch["en"], _scratch["pairs.txt"]);
        Outcome command = _scratch.Run([.. Chapters, "--threshold", "0.5"]);
        Assert.Equal(command.Output, _scratch.Read("pairs.txt"));
        Assert.Equal(command.Lines.Length, report.Pairs);
        Assert.Contains($"= {report.Target.InSurePairs} in sure pairs + {report.Target.Doubtful} doubtful", command.Errors);
        Assert.Contains("extra.html: has no partner", Assert.Single(report.Warnings));
        Assert.Throws<ConfigurationException>(() => new DocumentPairer("memory_budget=1M"));

        IReadOnlyList<SentenceBead> beads = await pairer.PairSentencesAsync(French(..40), English(..40));
        Assert.Equal(English(..40), beads.SelectMany(bead => English(..40)[bead.TargetSentences]));
        Assert.InRange(beads.Count(bead => bead.IsSure && Lines.Contains($"{bead.Source} ||| {bead.Target}")), 35, 40);
    }

    private void WriteLines(string[] source, string[] target)
    {
        File.WriteAllLines(_scratch["a.src"], source);
        File.WriteAllLines(_scratch["a.tgt"], target);
    }
}
