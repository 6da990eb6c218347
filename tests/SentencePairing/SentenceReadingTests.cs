using System.Xml.Linq;
using MtPrep.Alignment.Sentences;
using MtPrep.Core.Buffers;
using MtPrep.Core.Workers;
using MtPrep.Documents;
using MtPrep.Execution.Shards;
using MtPrep.Pipeline.Printing;
using MtPrep.Pipeline.SentencePairing;
using static MtPrep.Tests.MadeDocx;

namespace MtPrep.Tests;

/// <summary>What the pairer is given, and what becomes of a sentence's codes.</summary>
public sealed class SentenceReadingTests : IDisposable
{
    private const string Subtitles =
        "1\n00:00:01,000 --> 00:00:02,000\nI <i>never</i> said\n\n2\n00:00:02,100 --> 00:00:03,500\nthat. Go.\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Sentences_know_their_paragraphs_and_subtitles_their_times()
    {
        Assert.Equal(
            [new("Tea & cake", true), new("Run ls -l now.", true), new PlacedSentence("It lists them.")],
            Read("a.html", "<h1>Tea &amp; cake</h1><p>Run <code>ls -l</code>\n\tnow. It lists them.").Select(its => its.Placed)
        );
        Assert.Equal(
            [new("I never said that.", Shown: (1, 3.5)), new PlacedSentence("Go.", Shown: (2.1, 3.5))],
            Read("a.srt", Subtitles).Select(its => its.Placed)
        );
    }

    [Fact]
    public void A_stored_group_has_all_that_the_pairer_is_given()
    {
        var document = new DocumentPair(7, new("s", "t"), Read("a.srt", Subtitles), Read("a.md", "One day. Then more.\n\nEnd."));
        StoredGroup.Write([document], _scratch["group"]);
        DocumentPair stored = Assert.Single(StoredGroup.Read(SectionFile.Open(_scratch["group"])));
        Assert.Equal((document.Number, document.Files), (stored.Number, stored.Files));
        Assert.Equal(
            document.Source.Concat(document.Target).Select(its => (its.Placed, its.Location)),
            stored.Source.Concat(stored.Target).Select(its => (its.Placed, its.Location))
        );
    }

    [Theory]
    [InlineData("html", "A <b>red</b> <i>car</i>.", "Une <i>auto</i> <b>rouge</b>.", "bpt2<i> ept2</i> bpt1<b> ept1</b>")]
    [InlineData("html", "See <a href=e>it</a>.", "Voir <u>là</u> <a href=f>ça</a>.", "bpt2<u> ept2</u> bpt1<a href=f> ept1</a>")]
    [InlineData("html", "Press <img src=a> now.", "Appuyez sur <img src=a> ici.", "ph1<img src=a>")]
    [InlineData("html", "It is <b>so. Now</b> go.", "Il est <b>là. Alors</b> va.", "it1<b>")]
    [InlineData("md", "Use `a`, not `b`.", "Pas `b`, mais `a`.", "bpt2` ept2` bpt1` ept1`")]
    [InlineData("md", "A **red** [car](u).", "Une [auto](u) **rouge**.", "bpt2[ ept2](u) bpt1** ept1**")]
    public void Codes_have_the_numbers_of_their_counterparts(string format, string source, string target, string codes) =>
        Assert.Equal(codes, TargetCodes(Read($"s.{format}", source), Read($"t.{format}", target)));

    [Fact]
    public void So_do_those_of_Word_of_subtitles_and_of_lines()
    {
        _scratch.Write("s.docx", Of(R("This is a "), R("red", Bold), R(" "), R("car", Italic), R(" of mine.")).ToBytes());
        _scratch.Write("t.docx", Of(R("Voici une "), R("auto", Italic), R(" "), R("rouge", Bold), R(" à moi.")).ToBytes());
        Assert.Equal("bpt2<r i> ept2</r> bpt1<r b> ept1</r>", TargetCodes(Read("s.docx"), Read("t.docx")));

        _scratch.Write("lines", "Je ne l'ai <i>jamais</i> dit.\n");
        DocumentSentence[] lines = Read("lines", options: new() { InputFormat = DocumentKind.Lines });
        Assert.Equal("bpt1<i> ept1</i>", TargetCodes(Read("a.srt", Subtitles), lines));
    }

    [Theory]
    [InlineData("6 6 6 6", "1,2 3,4")]
    [InlineData("6 6 6 6 4", "1,2 3,4,5")]
    [InlineData("6 6 6 6 5", "1,2 3,4 5")]
    [InlineData("30 1 30 0", "1 2,3,4")]
    [InlineData("2", "1")]
    public void Groups_divide_no_document_and_the_last_is_not_tiny(string sizes, string groups)
    {
        FilePair Made(string size) => new(_scratch.Write(size, new string('\n', int.Parse(size, null))), _scratch[size]);
        var files = new FilePairs([.. sizes.Split(' ').Select(Made)], null, null);
        var reader = new SentenceReader(new() { Presplit = true }, encoding: null, Work.Silent.Monitor);
        List<string> taken = [];
        void Take(DocumentPair[] group) => taken.Add(string.Join(',', group.Select(document => document.Number)));
        DocumentGroups.Read(files, reader, size: 10, Take, Work.Silent with { Threads = 2 });
        Assert.Equal(groups, string.Join(' ', taken));
    }

    [Fact]
    public void A_model_gives_the_likely_translations_of_a_word_and_a_dictionary_all_of_its_own()
    {
        var options =
            new PairingOptions { Model = SampleRun.Model, Dictionary = _scratch.Write("d", "Pomme de terre\tpotato\n") };
        KnownTranslation[] known = KnownTranslations.Read(options, Work.Silent.Monitor);
        Assert.Contains(new KnownTranslation("pomme de terre", "potato", 1), known);
        Assert.Contains(known, its => its is { Source: "et", Target: "and", Probability: > 0.5f });
        Assert.All(known.CountBy(its => its.Source), count => Assert.InRange(count.Value, 1, 3));
    }

    /// <summary>As TMX has them, if the first sentences are a pair.</summary>
    private static string TargetCodes(DocumentSentence[] source, DocumentSentence[] target)
    {
        var document = new DocumentPair(1, new("s", "t"), source, target);
        var lines = new LineBuffer();
        new TmxWriter("en", "fr")
            .Write(
                lines, new PairedDocument(1, document.Files, [JudgedBead.Of(new Bead(0, 1, 0, 1, 1), document, threshold: 0)])
            );
        IEnumerable<XElement> codes = XElement.Load(new MemoryStream(lines.Bytes.ToArray())).Descendants("seg").Last().Elements();
        return string.Join(
            ' ', codes.Select(code => $"{code.Name}{(code.Attribute("x") ?? code.Attribute("i"))!.Value}{code.Value}")
        );
    }

    private DocumentSentence[] Read(string name, string? text = null, PairingOptions? options = null) =>
        new SentenceReader(options ?? new(), encoding: null, Work.Silent.Monitor)
            .Read(text is null ? _scratch[name] : _scratch.Write(name, text));
}
