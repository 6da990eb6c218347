using System.Xml.Linq;

namespace MtPrep.Tests;

/// <summary>What the engine sees of a line, and how its codes come back. All the text is model-written.</summary>
public sealed class SentenceTranslationTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly MadeEngine _cipher = new(MadeEngine.Cipher);

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void The_engine_sees_plain_sentences_and_marked_phrases_and_each_once()
    {
        _cipher.Run(["Open <b>the door</b> for {name}. Close it.", "", "Open the door for %s.  Close\tit.", "12 + 3"]);
        Assert.Equal(["Open the door for X1X.", "Close it.", "the door"], _cipher.Asked);
    }

    [Theory]
    [InlineData("press <b>the red button</b> now", "abj <b>ohggba erq gur</b> cerff", "a span follows its words")]
    [InlineData("one <b>two <i>three</i></b> four", "sbhe <b><i>guerr</i> gjb</b> bar", "spans nest")]
    [InlineData("<b>one</b> or <i>two</i>", "<i>gjb</i> be <b>bar</b>", "spans change places")]
    [InlineData("see <a>{0}</a> and {1} here", "urer {1} naq <a>{0}</a> frr", "a placeholder stays in its span")]
    [InlineData("call <b>mc</b>(1) today", "gbqnl <b>mc</b>(1) pnyy", "a word that is copied is found")]
    [InlineData("me@a.test or https://a.test/b now", "abj https://a.test/b be me@a.test", "addresses are kept")]
    [InlineData("type X1X or {0} now", "abj {0} be X1X glcr", "the text's own stand-in is kept")]
    [InlineData("  <li>one two</li><li>three</li> ", "  <li>gjb bar</li><li>guerr</li> ", "nothing moves past a block")]
    [InlineData("One two<br>Three four", "gjb Bar<br>sbhe Guerr", "a break ends a line of an address")]
    public void Codes_follow_their_words(string line, string expected, string rule)
    {
        string actual = _cipher.Translate(line);
        Assert.True(expected == actual, $"{rule}: {actual}");
    }

    [Fact]
    public void A_translation_that_fails_an_exact_check_is_kept_with_a_warning()
    {
        var engine = new MadeEngine(text => MadeEngine.Cipher(text).Replace("5", "50"));
        TranslationReport report = engine.Run(["Give {0} to me@a.test at 9", "Take 5 mg"]);
        Assert.Equal("zt 50 Gnxr", report.Lines[1]);
        Assert.Empty(report.Untranslated);
        Assert.EndsWith(
            ":2: 'Take 5 mg' needs checking. The number is '5' in the source and '50' in the target.",
            Assert.Single(report.Warnings)
        );
    }

    [Fact]
    public void A_term_is_not_judged_by_the_exact_checks()
    {
        string glossary = _scratch.Write("terms.tsv", "first aid kit\tkit kit 112\n");
        Assert.Empty(_cipher.Run(["Take the first aid kit to room 4."], $"glossary={glossary}").Warnings);
    }

    [Fact]
    public void An_engine_that_copies_gives_no_flood_of_warnings()
    {
        TranslationReport report = new MadeEngine(text => text).Run([.. Enumerable.Repeat("The door is not open yet.", 50)]);
        Assert.Equal(11, report.Warnings.Count);
        Assert.Equal("more sentences came back unchanged. Only the first 10 are named.", report.Warnings[^1]);
    }

    [Fact]
    public void A_sentence_runs_on_over_a_line_break()
    {
        string translated = new MadeEngine(sentence => sentence.Replace("red", "rouge")).Translate("The old<br>red house");
        Assert.Equal("The old<br>rouge house", translated);
    }

    [Fact]
    public void A_mark_that_stands_apart_keeps_both_spaces() =>
        Assert.Equal("A NOTE <!--1--> HERE", new MadeEngine(text => text.ToUpperInvariant()).Translate("a note <!--1--> here"));

    [Fact]
    public void An_inflected_phrase_is_found()
    {
        var engine = new MadeEngine(text => text == "old house" ? "altes Haus" : "Wir wohnen seit Mai in dem alten Hause dort.");
        Assert.Equal(
            "Wir wohnen seit Mai in dem <b>alten Hause</b> dort.",
            engine.Translate("We have lived in the <b>old house</b> there since May.")
        );
    }

    [Theory]
    [InlineData("Run <b>preinst</b> now", "Corre *preinst ahora", "Corre <b>*preinst</b> ahora")]
    [InlineData("Run the <b>preinst</b> script", "Corre *preinst *script ya", "Corre <b>*preinst</b> *script ya")]
    [InlineData("Now <b>preinst</b> runs", "*preinst *runs", "<b>*preinst</b> *runs")]
    public void The_mark_that_an_engine_puts_on_an_unknown_word_stays_with_it(string line, string reply, string expected) =>
        Assert.Equal(expected, new MadeEngine(text => text == "preinst" ? "*preinst" : reply).Translate(line));

    [Fact]
    public void A_choice_is_a_word_of_its_sentence_and_each_branch_is_translated()
    {
        Assert.Equal(
            "yrsg {n, plural, one {<b>svyr</b> #} other {svyrf #}} unir jr",
            _cipher.Translate("we have {n, plural, one {# <b>file</b>} other {# files}} left")
        );
        Assert.Equal("we have X1X left", _cipher.Asked[0]);
    }

    [Fact]
    public void Placeholders_that_are_filled_in_turn_keep_their_order_with_a_warning()
    {
        TranslationReport report = _cipher.Run(["copy %s to %d now", "copy %1$s to %2$d now"]);
        Assert.Equal(["abj %s gb %d pbcl", "abj %2$d gb %1$s pbcl"], report.Lines);
        Assert.Contains("lines:1", Assert.Single(report.Warnings));
    }

    [Theory]
    [InlineData("It rains. We stay.", "。", "雨。雨。")]
    [InlineData("雨です。<b>家です。</b>", ".", "雨. <b>雨.</b>")]
    public void The_space_between_sentences_follows_the_translation(string line, string stop, string expected) =>
        Assert.Equal(expected, new MadeEngine(_ => "雨" + stop).Translate(line));

    [Theory]
    [InlineData("terms.tsv", "source\ttarget\nhard disk\tFestplatte\t0.9\ndisk\tPlatte\n\nIT\tEDV\n")]
    [InlineData("terms.csv", "\uFEFFEnglish;German\r\n\"hard disk\";Festplatte\r\ndisk;Platte\r\nIT;EDV\r\n")]
    public void Terms_come_back_as_the_glossary_gives_them(string name, string glossary)
    {
        TranslationReport report = _cipher.Run(
            ["a <b>Hard  disk</b> or diskette", "it is IT", "disk"],
            $"glossary={_scratch.Write(name, glossary)}"
        );
        Assert.Equal(["qvfxrggr be <b>Festplatte</b> n", "EDV vf vg", "Platte"], report.Lines);
    }

    [Fact]
    public void A_glossary_line_with_no_translation_is_named()
    {
        string path = _scratch.Write("terms.tsv", "disk\tPlatte\nmouse\n");
        Exception error = Assert.ThrowsAny<Exception>(() => _cipher.Translate("disk", $"glossary={path}")).GetBaseException();
        Assert.Contains("terms.tsv:2: expected a term", Assert.IsType<InputException>(error).Message);
    }

    [Fact]
    public void A_long_sentence_is_cut_at_punctuation_and_joined_again()
    {
        var engine = new MadeEngine(text => $"[{text}]");
        string translated = engine.Translate("When it rains here, we stay {0} inside.", "max_words=6");
        Assert.Equal("[When it rains here,] [we stay {0} inside.]", translated);
    }

    [Fact]
    public void A_model_cuts_and_reorders_as_prep_does()
    {
        const string Line = "Le taux d'intérêt de la banque monte vite et le prix de la maison baisse dans la ville.";
        var engine = new MadeEngine(text => text);
        engine.Run([Line], $"model={SampleRun.Model}", "max_words=9");
        Assert.All(engine.Asked, segment => Assert.InRange(segment.Split(' ').Length, 1, 9));
        Assert.Equal(Line, string.Join(' ', engine.Asked));

        string reordered = engine.Translate(Line, $"model={SampleRun.Model}", "reorder=true");
        Assert.Equal(MtPrepModel.Load(SampleRun.Model).Reorder(Line).ToString(), reordered);
        Assert.NotEqual(Line, reordered);
    }

    [Fact]
    public void Whatever_the_engine_says_a_line_keeps_its_elements_and_gains_none()
    {
        var random = new Random(7);
        string[] words =
            ["one", "two", " ", " ", ". ", "Big", "{0}", "<br/>", "<x/>", "&amp;", "雨", "。", "\uFFFC", "X2X", "a@b.cd"];
        string[] hostile = ["<i>", "</b>", "&", " ", "]]>", "\0", "\uFFFF", "\uD800", "word", ".", "\u2028", "雨"];
        string Markup(int depth) =>
            string.Concat(Enumerable.Range(0, random.Next(5)).Select(_ =>
                depth < 3 && random.Next(3) == 0 ? $"<b>{Markup(depth + 1)}</b>" : random.GetItems(words, 1)[0]));
        string[] lines = [.. Enumerable.Range(0, 600).Select(_ => $"<p>{Markup(0)}{Markup(0)}</p>")];
        var engine = new MadeEngine(text =>
            string.Concat(random.GetItems(hostile, 2)) + MadeEngine.Cipher(text) + string.Concat(random.GetItems(hostile, 2)));

        // A lone tag may stand for a word, and so enter or leave a span.
        static string PathOf(XElement element) => $"{element.Name}{(element.Name == "b" ? element.Ancestors().Count() : 0)}";
        static string[] Paths(string xml) => [.. XElement.Parse(xml).Descendants().Select(PathOf).Order(StringComparer.Ordinal)];
        Assert.Equal(lines.Select(Paths), engine.Run(lines).Lines.Select(Paths));
        Assert.Equal(lines, new MadeEngine(text => text).Run(lines).Lines);
    }
}
