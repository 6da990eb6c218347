using MtPrep.Pipeline.Applying;
using MtPrep.Text.Sentences;
using MtPrep.Text.Tokens;
using static MtPrep.Tests.SampleCuts;

namespace MtPrep.Tests;

/// <summary>The rules hold whatever a corpus taught, so they are tried on a trained model and on random costs alike.</summary>
public class CutRuleTests
{
    private const string Footnoted =
        "La ville est très ancienne.[4] Elle a un grand port sur la mer.[5][6] Les gens y vivent bien.";

    [Theory]
    [InlineData("Oui. Non. Peut-être.", 10, "Oui. Non. Peut-être.")]
    [InlineData("Il pleut. Je reste ici. Tu viens ?", 8, "Il pleut. || Je reste ici. || Tu viens ?")]
    [InlineData("Voici M. Dupont. Il paie 3.5 euros.", 6, "Voici M. Dupont. || Il paie 3.5 euros.")]
    [InlineData("Voici la Sra. García. Lisez le vol. 2 demain.", 8, "Voici la Sra. García. || Lisez le vol. 2 demain.")]
    [InlineData("Il dit : « Viens ici. » Elle part vite.", 9, "Il dit : « Viens ici. » || Elle part vite.")]
    [InlineData("« Quoi ? » dit-il encore. Elle part vite.", 8, "« Quoi ? » dit-il encore. || Elle part vite.")]
    [InlineData("Er sagte: „Komm her.“ Sie ging fort.", 9, "Er sagte: „Komm her.“ || Sie ging fort.")]
    [InlineData("Hace sol. ¿Vienes hoy? ¡Qué bien!", 8, "Hace sol. || ¿Vienes hoy? || ¡Qué bien!")]
    [InlineData("Il est parti avec Tom. Le taux monte vite.", 8, "Il est parti avec Tom. || Le taux monte vite.")]
    [InlineData(
        Footnoted,
        15,
        "La ville est très ancienne.[4] || Elle a un grand port sur la mer.[5][6] || Les gens y vivent bien."
    )]
    [InlineData("雨が降る。私は家にいる。", 9, "雨が降る。 || 私は家にいる。")]
    [InlineData("他说：“下雨了。”我们回家吧！", 10, "他说：“下雨了。” || 我们回家吧！")]
    [InlineData("बारिश हो रही है। मैं घर पर हूँ।", 8, "बारिश हो रही है। || मैं घर पर हूँ।")]
    public void A_paragraph_that_must_be_cut_is_cut_at_its_sentence_ends(string text, int maxWords, string expected)
    {
        Assert.Equal(expected, Segment(text, maxWords));
        Assert.All(RandomCuts(text, maxWords), cut => Assert.Equal(expected, cut));
    }

    /// <summary>The second sentence has 15 tokens, so it needs a cut of its own.</summary>
    [Fact]
    public void Footnote_marks_stay_with_their_stop_in_a_sentence_that_is_too_long() =>
        Assert.All(RandomCuts(Footnoted, maxWords: 14).Append(Segment(Footnoted, maxWords: 14)), cut =>
            Assert.Matches(@"^La ville est très ancienne\.\[4] \|\| Elle .* mer\.\[5]\[6] \|\| Les gens y vivent bien\.$", cut)
        );

    [Theory]
    [InlineData("Elle a un grand port sur la mer. [5] [6] Les gens y vivent bien.", "mer. [5] [6] || Les")]
    [InlineData("Elle a un grand port sur la mer. [citation needed] Les gens y vivent.", "mer. [citation needed] || Les")]
    [InlineData("Elle a un grand port [5] [6] et les gens y vivent bien.", "port [5] [6]")]
    [InlineData("この町は古い[4]が海に大きな港がある", "い[4]")]
    public void No_segment_starts_with_a_footnote_mark(string text, string whole) =>
        Assert.All(RandomCuts(text, maxWords: 9).Append(Segment(text, maxWords: 9)), cut => Assert.Contains(whole, cut));

    [Theory]
    [InlineData(1, "Doubtful")]
    [InlineData(2, "Doubtful")]
    [InlineData(3, "SentenceEnd")]
    public void A_model_keeps_the_sentence_ends_of_its_format_version(int version, string kind)
    {
        var text = Sentence.Parse("Il est parti avec Tom. Le taux monte.", TokenRules.OfFormat(version));
        Assert.Equal([(6, Enum.Parse<StopKind>(kind))], SentenceEnds.Find(text, new Enclosures(text)));
    }

    [Theory]
    [InlineData("le projet (voir la page deux) est enfin prêt pour nous", "(voir la page deux)")]
    [InlineData("il a crié « Va. Pars vite » et il est sorti", "« Va. Pars vite »")]
    [InlineData("she called it \"a very big deal\" and then went home", "\"a very big deal\"")]
    [InlineData("er nannte es »eine sehr große Sache« und ging dann heim", "»eine sehr große Sache«")]
    [InlineData("cliquez sur <b>le gros bouton rouge</b> pour finir le travail", "<b>le gros bouton rouge</b>")]
    [InlineData("彼は「雨が降る」と言って帰った", "「雨が降る」")]
    [InlineData("il a payé plus de 10 000 000 $ pour cette maison", "10 000 000 $")]
    public void What_is_enclosed_stays_whole_where_it_fits(string text, string whole) =>
        Assert.All(RandomCuts(text, maxWords: 6).Append(Segment(text, maxWords: 6)), cut => Assert.Contains(whole, cut));

    [Theory]
    [InlineData("monsieur le président , je crois ( et vous aussi ) que 5 % des gens le savent - .", true)]
    [InlineData("Bon, il dit : « c'est une très longue phrase, qui ne tient pas ! » — ... enfin ?", false)]
    [InlineData("彼は、「とても長い文で、入りません。」と言った。", false)]
    public void No_piece_is_only_punctuation_or_starts_with_a_closing_mark(string text, bool tokenized)
    {
        foreach (int limit in Enumerable.Range(4, 12))
        {
            IEnumerable<string> all = RandomCuts(text, limit, tokenized).Append(Segment(text, limit, tokenized));
            Assert.All(all.SelectMany(cut => cut.Split(" || ")), piece =>
            {
                Assert.InRange(Sentence.Parse(piece, TokenRules.ForNewModel(tokenized)).Length, 1, limit);
                Assert.Matches(@"\w", piece);
                Assert.DoesNotMatch("^[,.:!?)»%、。」]|[(«「]$", piece);
            });
        }
    }

    [Fact]
    public void The_limit_wins_over_every_rule() => Assert.Equal("( || oui || ) || .", Segment("(oui).", maxWords: 1));

    [Fact]
    public void A_threshold_still_cuts_text_that_fits()
    {
        Preparer preparer = new LimitOverrides { MaxWords = 100, CutThreshold = 0.3 }.ApplyTo(Preparer.ForSegmenting(Model));
        Preparation prepared = preparer.Prepare(Sentence.Parse("le ministre a dit que le prix monte .", TokenRules.Spaced));
        Assert.Equal(Enumerable.Range(1, 7).Where(gap => prepared.Gaps.Rift[gap] > 0.3), prepared.Cuts);
        Assert.NotEmpty(prepared.Cuts);
    }
}
