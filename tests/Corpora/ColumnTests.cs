namespace MtPrep.Tests;

public sealed class ColumnTests : IDisposable
{
    private readonly CorpusFolder _corpora = new();

    public void Dispose() => _corpora.Dispose();

    [Theory]
    [InlineData("c.csv", "id,en,fr\n1,one,un\n2,two,deux\n")]
    [InlineData("c.csv", "no,en,fr\n1,one,un\n2,two,deux\n")]
    [InlineData("c.csv", "id,en,fr\nmenu.one,one,un\ndoc7,two,deux\n")]
    [InlineData("c.csv", "source,text,translation\nhttps://example.org/1,one,un\nhttps://example.org/2,two,deux\n")]
    [InlineData("c.csv", "input,output,en,fr\n1,2,one,un\n3,4,two,deux\n")]
    [InlineData("c.csv", "key,left,right\n1,one,un\n2,two,deux\n")]
    [InlineData("c.csv", "Exported,2024-01-31,\nid,en,fr\n1,one,un\n2,two,deux\n")]
    [InlineData("c.tsv", "text\ttranslation\none\tun\ntwo\tdeux\n")]
    [InlineData("c.tsv", "eng\tceb\none\tun\ntwo\tdeux\n")]
    [InlineData("c.tsv", "target_fr\tsource_en\nun\tone\ndeux\ttwo\n")]
    [InlineData(
        "c.jsonl",
        "{\"id\": \"1\", \"en\": \"one\", \"fr\": \"un\"}\n{\"id\": \"2\", \"en\": \"two\", \"fr\": \"deux\"}\n"
    )]
    public void A_column_is_judged_by_what_it_holds(string name, string text) =>
        Assert.Equal("one=un¦two=deux", _corpora.Pairs(name, text));

    [Theory]
    [InlineData("source,text,translation", "Daily News page 1,Daily News page 2,Daily News page 3")]
    [InlineData("source,input,output", "Daily News,Night News,Old News")]
    [InlineData("source,English,translation", "Daily News,Night News,Old News")]
    [InlineData("source,content,target", "Daily News,Daily News,Daily News")]
    [InlineData("source,content,target", ",,")]
    public void A_source_column_that_may_be_provenance_is_not_taken_on_trust(string header, string origins)
    {
        string[] pairs = ["one,un", "two,deux", "three,trois"];
        string table = string.Join('\n', [header, .. origins.Split(',').Zip(pairs, (origin, pair) => $"{origin},{pair}")]);
        Assert.Matches("column 1 .source. may say where each row came from.*`columns`", _corpora.Refusal("c.csv", table));
        Assert.Equal(
            "one=un¦two=deux¦three=trois",
            _corpora.Pairs(new() { Input = [_corpora.Scratch["c.csv"]], Columns = ["2,3"] })
        );
    }

    [Fact]
    public void A_column_of_comments_casts_no_doubt_on_the_source() =>
        Assert.Equal(
            "one=un¦two=deux¦six=six",
            _corpora.Pairs("c.csv", "source,comment,target\none,so far,un\ntwo,check it,deux\nsix,the same,six\n")
        );

    [Fact]
    public void Row_numbers_never_stand_in_silently_for_a_missing_side()
    {
        const string Problem = "only column 2 (fr) holds text, and column 1 (id) has numbers or codes";
        Assert.Contains(Problem, _corpora.Refusal("c.csv", "id,fr,year\n1,un,2001\n2,deux,2002\n3,trois,2003\n"));

        Assert.Equal("1=un¦2=deux¦3=trois", _corpora.Pairs("c.csv", "id,fr\n1,un\n2,deux\n3,trois\n"));
        Assert.Contains(Problem, Assert.Single(_corpora.Heard.Warnings));
    }

    [Fact]
    public void A_first_object_that_lacks_a_side_does_not_decide_the_keys() =>
        Assert.Contains(
            "c.json:1: has no key 'en'",
            _corpora.Refusal("c.json", """[{"id": 1, "fr": "un"}, {"id": 2, "en": "two", "fr": "deux"}]""")
        );

    [Fact]
    public void A_column_of_Indonesian_is_still_a_language()
    {
        const string Table = "id,en,fr\nsatu kucing,one cat,un chat\n";
        Assert.Contains("has the languages id, en, fr", _corpora.Refusal("c.csv", Table));
        Assert.Equal("satu kucing=un chat", _corpora.Pairs("c.csv", Table, "id>fr"));
    }

    [Theory]
    [InlineData("eng_Latn\tarb_Arab", "arb_Arab>")]
    [InlineData("eng_Latn\tarb_Arab", "ar>en")]
    [InlineData("sentence_eng_Latn\tsentence_ace_Arab", "ace_Arab>")]
    [InlineData("ace_Latn\tace_Arab", "ace-arab>")]
    [InlineData("source_en\ttarget_ar", "ar>")]
    [InlineData("source_en\ttarget_ar", ">eng")]
    [InlineData("English (US)\tChinese (Traditional)", "zh-TW>")]
    [InlineData("pt-PT\tpt-BR", "pt_BR>")]
    [InlineData("Deutsch\tTiếng Việt", "vi>de")]
    [InlineData("ilo\tpag", "pag>ilo")]
    public void A_language_flag_finds_its_column_by_any_code_or_name(string header, string languages) =>
        Assert.Equal("second=first", _corpora.Pairs("c.tsv", $"{header}\nfirst\tsecond\n", languages));

    [Theory]
    [InlineData("eng_Latn\tarb_Arab", "fra_Latn>", "has the languages eng_Latn, arb_Arab")]
    [InlineData("source_en\ttarget_fr", "de>", "has the languages en, fr")]
    [InlineData("en\tsr-Cyrl", ">sr-Latn", "has the languages en, sr-Cyrl")]
    [InlineData("en\tfr\tde", "en>xx", "has the languages en, fr, de")]
    [InlineData("en\tzh-CN\tzh-TW", "en>zh", "Pick two")]
    public void A_language_flag_that_matches_no_column_is_an_error(string header, string languages, string message) =>
        Assert.Contains(
            message,
            _corpora.Refusal("c.tsv", $"{header}\none\ttwo\tthree\n"[..^(header.Count('\t') == 1 ? 7 : 0)], languages)
        );

    [Theory]
    [InlineData("one\tun\n")]
    [InlineData("source\ttarget\none\tun\n")]
    public void A_table_that_names_no_language_takes_the_flags_on_trust(string table) =>
        Assert.Equal("one=un", _corpora.Pairs("c.tsv", table, "en>fr"));

    [Theory]
    [InlineData("en\tfr\n", "one\tun\n", "fr\ten\n", "a second header, in another order")]
    [InlineData("", "7\tone\tun\n", "two\tdeux\t8\n", "its text is not in columns 2 and 3")]
    [InlineData("", "one\tun\n", "two ||| deux\n", "its sides are parted otherwise")]
    [InlineData("\"a\"\t\"b\"\n", "one\tun\n", "\"Stop. He\tHalte. Il\nleft.\"\tpartit.\n", "a quotation mark here would join")]
    [InlineData("\"a\"\t\"b\"\n", "one\tun\n", "\"Stop.\tHalte.\"\n", "a quotation mark here would join")]
    [InlineData("\"a\"\t\"b\"\n", "one\tun\n", "\"No,\" he says.\tNon.\n", "a quoted field is not closed")]
    public void A_guess_that_a_later_line_contradicts_is_an_error_at_that_line(
        string first,
        string usual,
        string late,
        string message
    )
    {
        string before = first + string.Concat(Enumerable.Repeat(usual, 2500));
        Assert.Contains($"c.tsv:{before.Count('\n') + 1}: {message}", _corpora.Refusal("c.tsv", before + late));
    }

    [Fact]
    public void A_repeated_header_is_passed_over_and_counted()
    {
        Assert.Equal("one=un¦two=deux", _corpora.Pairs("c.csv", "en,fr\none,un\nen,fr\ntwo,deux\n"));
        Assert.Contains("c.csv:3: passed over 1 repeated headers", Assert.Single(_corpora.Heard.Warnings));
    }

    [Fact]
    public void What_was_decided_is_said_in_one_line()
    {
        _corpora.Pairs("c.csv.gz", Packing.Gzip(Packing.Bytes("id;en;fr\n1;one;un\n")), "fr>");
        Assert.EndsWith(
            "c.csv.gz: read as gzip, utf-8, CSV, fields parted by ';', header in line 1, "
                + "source column 3 (fr), target column 2 (en).",
            Assert.Single(_corpora.Heard.Notes)
        );
    }

    [Fact]
    public void Files_in_opposite_directions_get_a_warning()
    {
        _corpora.Scratch.Write("a.csv", "en,fr\none,un\n");
        _corpora.Scratch.Write("b.csv", "fr,en\ndeux,two\n");
        Assert.Equal("one=un¦two=deux", _corpora.PairsAt("*.csv", "en>"));
        Assert.Empty(_corpora.Heard.Warnings);

        _corpora.PairsAt("*.csv");
        Assert.Contains("b.csv: has other languages or another direction", Assert.Single(_corpora.Heard.Warnings));
    }
}
