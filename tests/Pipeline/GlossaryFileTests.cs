using MtPrep.Alignment.Terms;
using MtPrep.Alignment.Training;
using MtPrep.Checks.Terms;
using MtPrep.Core.Buffers;
using MtPrep.Core.Errors;
using MtPrep.Core.Files;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Records;
using MtPrep.Corpora.Streams;
using MtPrep.Corpora.Terms;
using MtPrep.Pipeline.Glossaries;
using MtPrep.Text.Tokens;

namespace MtPrep.Tests;

public sealed class GlossaryFileTests : IDisposable
{
    private const string Termbase = """
        <tbx type="TBX-Basic" style="dca" xml:lang="en" xmlns="urn:iso:std:iso:30042:ed-2"><text><body>
        <conceptEntry id="1">
          <langSec xml:lang="de"><termSec><term>Maske</term></termSec></langSec>
          <langSec xml:lang="en"><termSec><term>mask</term></termSec><termSec><term>face <hi>mask</hi></term></termSec></langSec>
          <langSec xml:lang="fr">
            <termSec><term>loup</term><termNote type="administrativeStatus">deprecatedTerm-admn-sts</termNote></termSec>
            <termSec><term>écran</term></termSec>
            <termSec><term>masque</term><termNote type="administrativeStatus">preferredTerm-admn-sts</termNote></termSec>
          </langSec>
        </conceptEntry>
        <conceptEntry id="2"><langSec xml:lang="en"><termSec><term>glove</term></termSec></langSec></conceptEntry>
        </body></text></tbx>
        """;

    private static readonly string[] Awkward =
    [
        "=1+1", "'=x", "-v", "@home", "\"quoted\"", "5\" disk", "a, b; c", "<?xml x?>", "<b>&amp;]]>", "{\"a\":1}", "l'eau",
        "50\u00A0%", "a | b", "x (y)", "English", "source", "疫苗", "𠮷野",
    ];

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("tsv")]
    [InlineData("tbx")]
    [InlineData("jsonl")]
    public void Any_text_reads_back_unchanged_even_as_the_first_term(string format)
    {
        foreach (string text in Awkward)
        {
            string path = Write(format, Entry(text, "French", text), Entry("mask", text, "écran", text, "loup"));
            TermEntry[] read = Read(path, file => file.Entries());
            Assert.Equal([text, "mask"], read.Select(entry => entry.Source));
            Assert.Equal([["French", text], [text, "écran", text, "loup"]], read.Select(entry => entry.Targets));
            Assert.Equal([text, "mask"], Read(path, file => file.Terms()));
        }
    }

    [Fact]
    public void No_cell_is_a_formula_or_breaks_its_row()
    {
        ExtractedTerm term = Entry("=A1", "+x", "-y") with { Example = new TextPair("\"Go\", he said", "@a\tb\nc", default) };
        Assert.Equal(
            "'=A1\t'+x\t0.001\t3\t'-y (25%)\t\"\"\"Go\"\", he said\"\t'@a b c\n",
            File.ReadAllText(Write("tsv", term))
        );
    }

    [ProgramFact("tbx2po")]
    public void Translate_toolkit_reads_the_tbx()
    {
        string path = Write("tbx", Entry("R&D <unit>", "unité\u0001R-D", "labo"));
        Outcome converted = _scratch.Shell($"cp '{path}' terms.tbx && tbx2po terms.tbx terms.po && cat terms.po").Succeeded();
        Assert.Contains("msgid \"R&D <unit>\"\nmsgstr \"unité R-D\"", converted.Output);
    }

    [Theory]
    [InlineData("tsv")]
    [InlineData("tbx")]
    [InlineData("jsonl")]
    public void Check_accepts_any_translation_and_the_others_take_the_first(string format)
    {
        string path = Write(format, Entry("mask", "masque", "écran facial"));
        var glossary = Glossary.Read(path, new Heard());
        Assert.Empty(new TermCheck(glossary).Of("A mask.", "Un écran facial."));
        Assert.Single(new TermCheck(glossary).Of("A mask.", "Un loup."));
        Assert.Equal("masque", Assert.Single(glossary.UsesIn("A mask.")).Term.Target);
        Assert.Equal([("mask", "masque", 10f)], Dictionary(path));
    }

    [Theory]
    [InlineData("d.tsv", "mask\tmasque\t0.5\t\t\n", 0.5f)]
    [InlineData("d.csv", "mask\tmasque\t0.5\n", 0.5f)]
    [InlineData("d.csv", "mask;masque;0,5;3;écran (25%);A mask.;Un masque.\r\n", 10f)]
    [InlineData("d.tsv", "source\ttarget\tscore\tcount\nmask\tmasque\t1E-05\t3\n", 10f)]
    public void Only_a_last_third_column_is_a_weight(string name, string text, float weight) =>
        Assert.Equal([("mask", "masque", weight)], Dictionary(_scratch.Write(name, text)));

    [Fact]
    public void Another_tools_termbase_gives_the_wanted_languages_without_deprecated_translations()
    {
        string path = _scratch.Write("terms.xml", Termbase);
        Assert.Equal(
            [new("mask", "masque"), new("mask", "écran"), new("face mask", "masque"), new("face mask", "écran")],
            Glossary.Read(path, new Heard(), targetLanguage: "fr").Terms
        );
        Assert.Contains("Pick two", Assert.Throws<InputException>(() => Glossary.Read(path, new Heard())).Message);
        Assert.Equal(["mask", "face mask", "glove"], Read(path, file => file.Terms()));
    }

    [Theory]
    [InlineData("list.txt", "mask, surgical\r\n\r\n glove \r\n")]
    [InlineData("list.csv", "\"mask, surgical\",masque\nglove,\n")]
    [InlineData("list.tsv", "id\tTerm\tTranslation\n1\tmask, surgical\t\n2\t\tloup\n3\tglove\n")]
    [InlineData("list.tsv", "German\tFrench\tEnglish\nMaske\t\tmask, surgical\n\t\tglove\n")]
    [InlineData("list.jsonl", "{\"source\":\"mask, surgical\",\"target\":null}\n{\"source\":\"glove\",\"target\":\"gant\"}")]
    public void A_list_needs_no_translations(string name, string text) =>
        Assert.Equal(["mask, surgical", "glove"], Read(_scratch.Write(name, text), file => file.Terms()));

    [Theory]
    [InlineData("{\"source\":\"a\",\"target\":\"b\"}\n{\"source\":\"c\"}\n", "terms:2: expected an object with a term")]
    [InlineData("{\"source\":\"a\",\"target\":\"b\"}\n{\"source\n", "terms:2: not a JSON object")]
    [InlineData("{\"source\":\"a\",\"target\":null}\n", "terms: the glossary is empty")]
    [InlineData("<?xml version=\"1.0\"?>\n<tmx/>", "A glossary in XML must be TBX")]
    [InlineData("<martif>\n<termEntry>", "terms:2: not well-formed XML")]
    public void A_bad_file_is_refused_with_its_cause(string text, string message)
    {
        string path = _scratch.Write("terms", text);
        Assert.Contains(message, Assert.Throws<InputException>(() => Read(path, file => file.Entries())).Message);
    }

    [Fact]
    public void A_file_that_is_named_as_json_gets_the_remedy_for_json()
    {
        string path = _scratch.Write("terms.jsonl", "[\n{\"source\":\"a\",\"target\":\"b\"}\n]");
        Assert.Contains("one whole object on each line", Assert.Throws<InputException>(() => Dictionary(path)).Message);
    }

    private static ExtractedTerm Entry(string source, params string[] targets) =>
        new(
            source,
            Array.ConvertAll(targets, target => new Rendering(target, Share: 0.25)),
            Score: 0.001,
            Count: 3,
            new TextPair(source, targets[0], new Location("corpus", 1))
        );

    private static T Read<T>(string path, Func<GlossaryFile, T> read)
    {
        using PeekableStream text = InputFile.OpenText(path, new Heard());
        return read(new GlossaryFile(text, new FileReading(path, new() { SourceLanguage = "en" }, new Heard())));
    }

    private static (string, string, float)[] Dictionary(string path)
    {
        using PeekableStream text = InputFile.OpenText(path, new Heard());
        IEnumerable<DictionaryEntry> entries = BilingualDictionary.Read(text, TokenRules.Raw, new Heard()).Entries;
        return [.. entries.Select(entry => (string.Join(' ', entry.Source), string.Join(' ', entry.Target), entry.Weight))];
    }

    /// <summary>The file's name does not tell its format.</summary>
    private string Write(string format, params ExtractedTerm[] terms)
    {
        GlossaryPrinter printer = format switch
        {
            "tbx" => GlossaryPrinter.Tbx(new TbxWriter("en", "fr")),
            "jsonl" => GlossaryPrinter.JsonLines,
            _ => GlossaryPrinter.Tsv(new TsvStyle(ForSpreadsheet: false)),
        };
        using var output = OutputFile.Create(_scratch["glossary"]);
        printer.Write(FoundTerms.Of(terms), output, Work.Silent);
        output.Commit();
        return _scratch["glossary"];
    }
}
