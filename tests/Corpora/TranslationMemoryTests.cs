namespace MtPrep.Tests;

public sealed class TranslationMemoryTests : IDisposable
{
    private readonly CorpusFolder _corpora = new();

    public void Dispose() => _corpora.Dispose();

    [Theory]
    [InlineData(">zh-TW")]
    [InlineData("en>zh-Hant")]
    [InlineData("de>")]
    public void A_language_that_a_TMX_lacks_is_an_error_that_names_what_it_has(string languages) =>
        Assert.Contains("has the languages en, zh-CN", _corpora.Refusal("c.tmx", Tmx("en", Unit("en zh-CN")), languages));

    [Theory]
    [InlineData(">zh-TW", "en=zh-TW")]
    [InlineData(">zh-Hans", "en=zh-CN")]
    [InlineData("zh-TW>", "zh-TW=en")]
    [InlineData("zh-CN>zh-TW", "zh-CN=zh-TW")]
    public void One_flag_is_enough_where_the_file_settles_the_other(string languages, string pair) =>
        Assert.Equal(pair, _corpora.Pairs("c.tmx", Tmx("en", Unit("zh-CN en zh-TW")), languages));

    [Theory]
    [InlineData("*all*")]
    [InlineData("en")]
    public void A_units_own_source_language_is_honoured(string headerSource) =>
        Assert.Equal("fr=en¦fr=en", _corpora.Pairs("c.tmx", Tmx(headerSource, Unit("en fr", "fr"), Unit("fr en", "fr"))));

    [Fact]
    public void Units_of_both_directions_are_read_in_one_with_a_warning()
    {
        Assert.Equal("en=fr¦en=fr", _corpora.Pairs("c.tmx", Tmx("*all*", Unit("en fr", "en"), Unit("fr en", "fr"))));
        Assert.Contains("c.tmx:3: was translated the other way", Assert.Single(_corpora.Heard.Warnings));
    }

    [Theory]
    [InlineData("en de")]
    [InlineData("en zh-TW")]
    [InlineData("en zh-CN de")]
    public void A_later_language_is_an_error_until_the_flags_pick_two(string later)
    {
        string tmx = Tmx("en", Unit("en zh-CN"), Unit(later));
        Assert.Contains("c.tmx:3: has ", _corpora.Refusal("c.tmx", tmx));
        Assert.Equal($"en={later.Split(' ')[^1]}", _corpora.Pairs("c.tmx", tmx, $">{later.Split(' ')[^1]}"));
    }

    [Fact]
    public void XLIFF_segments_are_matched_by_their_ids_without_deleted_text()
    {
        const string Segmented = """
            <trans-unit id="1"><source>One. Two. Three.</source>
              <seg-source><g id="1"><mrk mtype="seg" mid="1">One.</mrk></g> <mrk mtype="seg" mid="2">Two.</mrk>
                <mrk mtype="seg" mid="3">Three.</mrk></seg-source>
              <target><mrk mtype="seg" mid="2"><mrk mtype="x-sdl-deleted">Douze</mrk><mrk mtype="x-sdl-added">Deux</mrk>.</mrk>
                <mrk mtype="seg" mid="1">Un.</mrk><mrk mtype="seg" mid="3"/></target></trans-unit>
            """;
        Assert.Equal("One.=Un.¦Two.=Deux.", _corpora.Pairs("c.sdlxliff", $"<xliff>{File("en", "fr", Segmented)}</xliff>"));
        Assert.Contains("passed over 1 untranslated", Assert.Single(_corpora.Heard.Warnings));
    }

    [Fact]
    public void XLIFF_2_codes_stand_for_their_equivalents_and_an_initial_target_is_no_translation()
    {
        const string Xliff = """
            <xliff version="2.0" srcLang="en" trgLang="fr"><file><unit>
              <segment><source>O<ph equiv=""/>pen e<ph equiv="-"/>mail</source><target>Ouvrir<ph/>le courriel</target></segment>
              <segment state="initial"><source>Close</source><target>Close</target></segment>
              <segment state="final"><source>Save</source><target>Garder</target></segment>
            </unit></file></xliff>
            """;
        Assert.Equal("Open e-mail=Ouvrir le courriel¦Save=Garder", _corpora.Pairs("c.xlf", Xliff));
    }

    [Fact]
    public void The_files_of_one_XLIFF_keep_to_one_pair_of_languages()
    {
        string xliff = $"<xliff>{File("en", "fr")}\n{File("fr", "en")}\n{File("en", "de")}</xliff>";
        Assert.Contains("c.xlf:3: has de", _corpora.Refusal("c.xlf", xliff));
        Assert.Equal("en=fr¦en=fr", _corpora.Pairs("c.xlf", xliff, ">fr"));
        Assert.Contains("has the languages en, fr, de", _corpora.Refusal("c.xlf", xliff, ">es"));
    }

    [Fact]
    public void Blanks_before_the_declaration_and_control_characters_are_read_as_exports_have_them()
    {
        string unit = Unit("en fr").Replace(">en<", ">a\vb<");
        Assert.Equal("a b=fr", _corpora.Pairs("c.tmx", $"\n <?xml version='1.0'?>{Tmx("en", unit)}"));
    }

    [Fact]
    public void Nesting_past_the_limit_is_refused_round_a_unit_and_inside_it()
    {
        static string Nested(string tag, string inside) =>
            Enumerable.Range(0, 201).Aggregate(inside, (text, _) => $"<{tag}>{text}</{tag}>");

        Assert.Contains("nested more than 200", _corpora.Refusal("c.xlf", $"<xliff>{Nested("group", "")}</xliff>"));
        string unit = Unit("en fr").Replace(">en<", $">{Nested("hi", "en")}<");
        Assert.Contains("nested more than 200", _corpora.Refusal("c.tmx", Tmx("en", unit)));
    }

    private static string Tmx(string source, params string[] units) =>
        $"<tmx><header srclang='{source}'/><body>\n{string.Join('\n', units)}</body></tmx>";

    /// <summary>Each segment's text is its language.</summary>
    private static string Unit(string languages, string? source = null) =>
        $"<tu{(source is null ? "" : $" srclang='{source}'")}>"
        + string.Concat(languages.Split(' ').Select(code => $"<tuv xml:lang='{code}'><seg>{code}</seg></tuv>"))
        + "</tu>";

    private static string File(string source, string target, string? units = null) =>
        $"<file source-language='{source}' target-language='{target}'><body>"
        + (units ?? $"<trans-unit><source>{source}</source><target>{target}</target></trans-unit>")
        + "</body></file>";
}
