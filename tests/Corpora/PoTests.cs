using MtPrep.Corpora.Formats.Localization;
using MtPrep.Corpora.Input;

namespace MtPrep.Tests;

public sealed class PoTests : IDisposable
{
    private const string Arabic = "n==0 ? 0 : n==1 ? 1 : n==2 ? 2 : n%100>=3 && n%100<=10 ? 3 : n%100>=11 ? 4 : 5";

    private const string Unusual = """

        msgid ""
        msgstr "Language: fr\n" "Content-Type: text/plain; charset=UTF-8\n"

        msgid "summer"
        msgstr "\303\251t\303" "\251"
        msgid
          "a " "b"
        msgstr
        "\x41" "1 \
        c" # note
        msgctxt "empty" msgid "" msgstr "Language: de"
        #, no-fuzzy-flag
        msgid "tab\there"
        msgstr "\"\\"

        """;

    private const string UnusualPairs = "summer=été¦a b=A1 c¦=Language: de¦tab here=\"\\";

    private readonly CorpusFolder _corpora = new();

    public void Dispose() => _corpora.Dispose();

    [Fact]
    public void The_whole_syntax_is_read() => Assert.Equal(UnusualPairs, _corpora.Pairs("messages", Unusual, "en>fr"));

    [ProgramFact("msgcat")]
    public void A_catalogue_gives_the_pairs_of_what_msgcat_makes_of_it()
    {
        string[] real = Directory.Exists(Repository.DataFolder) ? Directory.GetFiles(Repository.Data("formats"), "*.po") : [];
        Assert.All([_corpora.Scratch.Write("c.po", Unusual), .. real], path =>
        {
            _corpora.Scratch.Shell($"msgcat --no-wrap --no-escape '{path}' -o plain.po").Succeeded();
            Assert.Equal(_corpora.PairsAt("plain.po"), _corpora.PairsAt(path));
        });
    }

    [Fact]
    public void A_charset_holds_for_text_and_escapes_even_after_a_blank_line()
    {
        const string Po =
            "\n\nmsgid \"\"\nmsgstr \"Content-Type: text/plain; charset=KOI8-R\\n\"\nmsgid \"cat\"\nmsgstr \"ко\\324\"\n";
        Assert.Equal("cat=кот", _corpora.Pairs("c.po", Encodings.Find("koi8-r")!.GetBytes(Po)));
    }

    [Theory]
    [InlineData(Arabic, "files=0¦file=1¦files=2¦files=3¦files=4¦files=5")]
    [InlineData("(n != 1)", "file=0¦files=1")]
    [InlineData("n%10==0 || !(n%10-1) ? 1 : 0", "files=0¦file=1")]
    [InlineData("0", "file=0")]
    public void Plural_forms_pair_by_the_rule(string rule, string pairs)
    {
        string forms = string.Concat(pairs.Split('¦').Select((_, form) => $"msgstr[{form}] \"{form}\"\n"));
        string header = $"msgid \"\"\nmsgstr \"Plural-Forms: nplurals=6; plural={rule};\\n\"\n";
        Assert.Equal(pairs, _corpora.Pairs("c.po", $"{header}msgid \"file\"\nmsgid_plural \"files\"\n{forms}"));
    }

    [Fact]
    public void A_plural_rule_is_evaluated_as_in_C() => Assert.All(Enumerable.Range(0, 250), n => Assert.Equal(
                n < 3
                    ? n
                    : (n % 100) switch
                    {
                        >= 3 and <= 10 => 3,
                        >= 11 => 4,
                        _ => 5,
                    },
                (int)PluralRule.FormFor((ulong)n, Arabic)
            ));

    [Theory]
    [InlineData(">de")]
    [InlineData("en>de")]
    [InlineData("es>de")]
    public void A_language_that_a_catalogue_lacks_is_an_error_that_names_what_it_has(string languages) =>
        Assert.Matches("c.po:2: .*languages? (en, )?fr,", _corpora.Refusal("c.po", Unusual, languages));

    [Theory]
    [InlineData("fr>")]
    [InlineData(">en")]
    [InlineData("fr>de")]
    public void A_catalogue_can_be_read_the_other_way(string languages) =>
        Assert.StartsWith("été=summer", _corpora.Pairs("c.po", Unusual, languages));
}
