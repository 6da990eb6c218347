using System.Text;
using System.Text.RegularExpressions;
using MtPrep.Documents.Content;
using MtPrep.Documents.Po;

namespace MtPrep.Tests;

public sealed class PoDocumentTests
{
    public const string Catalogue = """
        msgid ""
        msgstr ""
        "Language: ru\n"
        "Content-Type: text/plain; charset=UTF-8\n"
        "Plural-Forms: nplurals=3; plural=n%10==1 && n%100!=11 ? 0 : n%10>=2 && "
        "n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2;\n"

        #, fuzzy
        msgid   "Beans"
        msgstr  "Бобы"

        #, c-format
        #~ msgid "Kale"
        #~ msgstr ""

        #: garden.c:4
        #| msgid "Sow"
        msgctxt "verb"
        msgid "Sow \"it\""
        " now\n"
        msgstr ""

        #, c-format
        msgid "%d seed in <b>%s</b>"
        msgid_plural "%d seeds in <b>%s</b>"
        msgstr[0] ""
        msgstr[1] ""

        """;

    public const string Template = """
        #, fuzzy
        msgid ""
        msgstr ""
        "Language: \n"
        "Content-Type: text/plain; charset=CHARSET\n"
        "Plural-Forms: nplurals=INTEGER; "
        "plural=EXPRESSION;\n"

        msgid "seed"
        msgid_plural "seeds"
        msgstr[0] ""
        msgstr[1] ""

        """;

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public void Only_empty_entries_are_filled_and_they_become_fuzzy(string newLine) =>
        Assert.Equal(
            Catalogue
                .Replace("#| msgid", "#, fuzzy\n#| msgid")
                .Replace("now\\n\"\nmsgstr \"\"", "now\\n\"\nmsgstr \"SOW \\\"IT\\\" NOW\\n\"")
                .Replace("#, c-format\nmsgid", "#, fuzzy, c-format\nmsgid")
                .Replace("[0] \"\"", "[0] \"%d SEED IN <b>%s</b>\"")
                .Replace("[1] \"\"", "[1] \"%d SEEDS IN <b>%s</b>\"\nmsgstr[2] \"%d SEEDS IN <b>%s</b>\"")
                .ReplaceLineEndings(newLine),
            Translate(Catalogue.ReplaceLineEndings(newLine), words => words.ToUpperInvariant()));

    [Fact]
    public void An_entry_with_an_incomplete_form_stays_as_it_was()
    {
        PoDocument document = Read(Template);
        TranslatedParagraph[] translations =
            [.. document.Paragraphs.Select((its, i) => new TranslatedParagraph(its.Content, i == 0))];
        Assert.Equal(Template, Encoding.UTF8.GetString(document.Write(translations)));
    }

    [Theory]
    [InlineData("nplurals=2; plural=n!=1;", "One seed", "ONE SEED|%d SEEDS")]
    [InlineData("nplurals=2; plural=n>1;", "One seed", "%d SEEDS|%d SEEDS")]
    [InlineData("nplurals=1; plural=0;", "%d seed", "%d SEEDS")]
    [InlineData("nplurals=3; plural=n==0 ? 0 : n==1 ? 1 : 2;", "%d seed", "%d SEEDS|%d SEED|%d SEEDS")]
    public void The_rule_decides_which_form_is_the_singular(string rule, string singular, string forms)
    {
        string entry = $"msgid \"{singular}\"\nmsgid_plural \"%d seeds\"\nmsgstr[0] \"\"\nmsgstr[1] \"\"\n";
        string written = Translate($"msgid \"\"\nmsgstr \"Plural-Forms: {rule}\"\n{entry}", words => words.ToUpperInvariant());
        Assert.Equal(forms.Split('|'), Regex.Matches(written, "(?<=\\] \").*(?=\")").Select(form => form.Value));
    }

    [Fact]
    public void A_form_that_has_a_translation_keeps_it() =>
        Assert.EndsWith(
            "msgstr[0]  \"gr\" \"ano\"\nmsgstr[1] \"x\"\n",
            Translate(Template.Replace("[0] \"\"", "[0]  \"gr\" \"ano\""), _ => "x"));

    [Fact]
    public void A_template_gets_a_language_a_charset_and_a_rule()
    {
        var heard = new Heard();
        var document = new PoDocument(Rewriting.File(Template) with { TargetLanguage = "pt-BR", Monitor = heard });
        Assert.Contains(
            "\"Language: pt_BR\\n\"\n\"Content-Type: text/plain; charset=UTF-8\\n\"\n"
                + "\"Plural-Forms: nplurals=2; plural=(n != 1);\\n\"\n\n#, fuzzy\nmsgid \"seed\"",
            Encoding.UTF8.GetString(document.WithWords(_ => "grão")));
        Assert.Contains("msginit", Assert.Single(heard.Warnings));
    }

    [Theory]
    [InlineData("été", "ISO-8859-1")]
    [InlineData("l’été", "UTF-8")]
    [InlineData("夏", "UTF-8")]
    public void The_charset_changes_only_if_it_lacks_a_letter(string translation, string charset)
    {
        static byte[] Saved(string charset, string flags, string target) => Encoding.GetEncoding(charset).GetBytes(
            $"msgid \"\"\nmsgstr \"Content-Type: text/plain; charset={charset}\\n\"\n"
            + $"# é\n{flags}msgid \"a\"\nmsgstr \"{target}\"");

        var document = new PoDocument(Rewriting.File("") with { Bytes = Saved("ISO-8859-1", "", "") });
        Assert.Equal(Saved(charset, "#, fuzzy\n", translation), document.WithWords(_ => translation));
    }

    [Theory]
    [InlineData("c", "Sow %'5.2f%% of %2$-8s: %m %Zd", "Sow ‹%'5.2f›‹%%› of ‹%2$-8s›: ‹%m› ‹%Zd›")]
    [InlineData("c", @"  -a, --all=N   sow all\n         of it\n\nThen\trest", "  ‹-a›, ‹--all=N›‖sow all↵of it‖Then‖rest")]
    [InlineData("python", "Sow %(count)o <a href='%(url)s'>rows</a>", "Sow ‹%(count)o› [rows]")]
    [InlineData("python-brace", "Sow {{ {a[0]:{width}} }}", "Sow ‹{{› ‹{a[0]:{width}}› ‹}}›")]
    [InlineData("java", "Don''t sow {0}", "Don't sow ‹{0}›")]
    [InlineData("sh", "Sow $crop in ${row}", "Sow ‹$crop› in ‹${row}›")]
    [InlineData("qt", "Sow %1 in %L2", "Sow ‹%1› in ‹%L2›")]
    [InlineData("no-c", "Sow 5% of it on %A", "Sow 5% of it on ‹%A›")]
    public void Directives_and_layout_are_codes(string format, string message, string sketch) =>
        Assert.Equal(sketch, Read(Entry(format, message)).Sketch());

    [Theory]
    [InlineData("c", @"5% %s \""a\"" \\", "5%% %%s")]
    [InlineData("python-brace", "{0}", "(0)")]
    [InlineData("java", "l'eau", "l''eau")]
    [InlineData("sh", "$HOME", "$ HOME")]
    public void The_engines_words_become_no_directive(string format, string words, string start) =>
        Assert.Contains($"msgstr \"{start}", Translate(Entry(format, "Sow"), _ => words));

    [Fact]
    public void Arguments_never_change_places()
    {
        var heard = new Heard();
        string source = Entry("c", "<a href='%s'>Sow</a> %d");
        var document = new PoDocument(Rewriting.File(source) with { Monitor = heard });
        Assert.Equal(source, Encoding.UTF8.GetString(document.With(content => [content[^1], .. content[..^1]])));
        Assert.StartsWith("doc:2: stays empty", Assert.Single(heard.Warnings));
    }

    [Fact]
    public void Any_words_come_back_from_the_file_as_they_were_given()
    {
        string[] words = ["a", " ", "\"", "\\", "n", "雨", "#", "msgid", "several more words"];
        var random = new Random(1);
        for (int round = 0; round < 100; round++)
        {
            string given = string.Concat(random.GetItems(words, random.Next(1, 60)));
            var written = new PoFile(Rewriting.File(Translate(Entry("c", @"Sow\a\n"), _ => given)));
            Assert.Equal(given + "\a\n", written.TextOf(written.Entries[^1], "msgstr"));
        }
    }

    [Theory]
    [InlineData("msgid \"a\"\nmsgstr \"b\n", "doc:2: '\"b' does not belong here")]
    [InlineData("msgid \"a\"\nmsgstr[0] \"\"\n", "doc:1: the entry has numbered forms")]
    [InlineData("msgid \"\"\nmsgstr \"\"\nmsgid \"\"\nmsgstr \"\"\n", "doc:3: a second header")]
    public void A_damaged_catalogue_is_refused(string text, string message) =>
        Assert.StartsWith(message, Assert.Throws<InputException>(() => Read(text)).Message);

    private static string Entry(string format, string message) => $"#, {format}-format\nmsgid \"{message}\"\nmsgstr \"\"\n";

    private static PoDocument Read(string text) => new(Rewriting.File(text));

    private static string Translate(string text, Func<string, string> change) =>
        Encoding.UTF8.GetString(Read(text).WithWords(change));
}
