namespace MtPrep.Tests;

/// <summary>A reply that cannot be the translation is mended, or its sentence is left as it was and named.</summary>
public sealed class BadReplyTests : IDisposable
{
    private const string Sentence = "Please give the long report to <b>{name}</b> before the end of the week or soon after it.";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(" ", "empty")]
    [InlineData("X1X ok", "short")]
    [InlineData("Bitte gib den langen Bericht vor dem Ende der Woche ab.", "stand-in")]
    [InlineData("Bitte gib X1X den langen Bericht vor dem Ende der Woche X1X.", "stand-in")]
    [InlineData("Bitte gib X1X den langen Bericht vor dem Ende der Woche X2X.", "stand-in")]
    [InlineData("Bitte gib X1X den Bericht.\nHinweis: das ist eine Übersetzung.", "several lines")]
    [InlineData("Bitte gib X1X den langen Bericht f\uFFFDr die Woche.", "UTF-8")]
    public void A_sentence_with_only_bad_replies_stays_and_is_named(string reply, string cause)
    {
        TranslationReport report = new MadeEngine(text => text == "Yes!" ? "Ja!" : reply.Replace("X1X", StandInOf(text)))
            .Run(["Yes!", "Yes! " + Sentence]);
        Assert.Equal(["Ja!", "Ja! " + Sentence], report.Lines);
        Assert.Matches($"^lines:2: 'Please give .* not translated: the engine .*{cause}", Assert.Single(report.Untranslated));
    }

    [Fact]
    public void A_reply_that_runs_on_is_no_translation() =>
        Assert.Contains("too long", Assert.Single(new MadeEngine(_ => new string('a', 300)).Run(["Yes."]).Untranslated));

    [Fact]
    public void An_engine_that_loses_a_name_is_given_a_number() =>
        Assert.Equal(
            "GIVE {name} 73 OR %s.",
            new MadeEngine(text => text.ToUpperInvariant().Replace("X", "")).Translate("Give {name} 73 or %s.")
        );

    [Fact]
    public void A_stand_in_may_come_back_in_lower_case_or_starred_as_unknown() =>
        Assert.Equal("da {0} y {1}", new MadeEngine(_ => "da *X1X y x2x").Translate("give {0} and {1}"));

    [Fact]
    public void A_sentence_that_is_too_long_for_the_engine_goes_in_halves() =>
        Assert.Equal(
            "IF IT RAINS, {0} STAYS IN.",
            new MadeEngine(text => text.Length > 15 ? "" : text.ToUpperInvariant()).Translate("If it rains, {0} stays in.")
        );

    [Fact]
    public void A_cache_sends_only_what_is_new_or_has_failed_and_outlives_a_torn_line()
    {
        string cache = $"cache={_scratch["cache"]}";
        new MadeEngine(text => text == "Bad." ? "" : MadeEngine.Cipher(text)).Run(["One <b>more</b> day. Bad.", "Two."], cache);
        File.AppendAllText(Assert.Single(Directory.GetFiles(_scratch["cache"])), "[\"Three.\",\"Gu");

        var engine = new MadeEngine(MadeEngine.Cipher);
        Assert.Equal(["qnl. <b>zber</b> Bar Onq.", "Guerr."], engine.Run(["One <b>more</b> day. Bad.", "Three."], cache).Lines);
        Assert.Equal(["Bad.", "Three."], engine.Asked);
    }

    [Fact]
    public async Task A_batch_of_the_wrong_length_shifts_no_sentence()
    {
        TranslationReport report = await new DocumentTranslator(new Dropping()).TranslateLinesAsync(["one", "two", "three"]);
        Assert.Equal(["ONE", "two", "THREE"], report.Lines);
    }

    private static string StandInOf(string asked) => asked.Contains("X1X") ? "X1X" : "73101";

    private sealed class Dropping : ITranslationEngine
    {
        public Task<IReadOnlyList<string>> TranslateAsync(IReadOnlyList<string> sentences, CancellationToken cancellationToken) =>
            Task.FromResult<IReadOnlyList<string>>([.. sentences.Where(text => text != "two").Select(t => t.ToUpperInvariant())]);
    }
}
