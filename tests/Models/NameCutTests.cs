using MtPrep.Models.Segmentation;
using MtPrep.Text.Tokens;
using static MtPrep.Tests.SampleCuts;

namespace MtPrep.Tests;

public class NameCutTests
{
    [Theory]
    [InlineData("il parle souvent du ⟦World Wide Web⟧ avec ⟦Jean-Pierre Dupont⟧, puis avec ⟦M. Dupont⟧ aussi")]
    [InlineData("elle écrit pour ⟦J. R. Smith⟧ comme pour ⟦É. Zola⟧ depuis ⟦Louis XIV⟧, dit la ⟦Sra. García⟧ encore")]
    [InlineData("on dit que ⟦Charles de Gaulle⟧ aimait beaucoup ce pays autrefois")]
    [InlineData("on dit encore que ⟦Jeanne d'Arc⟧ aimait beaucoup ce pays autrefois")]
    [InlineData("the music of ⟦Ludwig van Beethoven⟧ is played every night in Vienna")]
    [InlineData("they say that he sold every ⟦Boeing 747⟧, though ⟦Marks & Spencer⟧ kept an ⟦iPhone Pro⟧")]
    [InlineData("Gestern traf die Regierung ⟦Kanzlerin Angela Merkel⟧ wegen der Steuern am ⟦12. Januar 2004⟧ wieder")]
    [InlineData("вчера об этом снова писал ⟦А. С. Пушкин⟧ своему старому другу")]
    [InlineData("il parle souvent de ⟦<b>Jean</b> Dupont⟧ comme de ⟦<i>135</i> km⟧ encore")]
    [InlineData("昨日は⟦ジョン・レノン⟧さんと会って話をした")]
    [InlineData("我们昨天读了⟦卡尔·马克⟧思写的那本书")]
    [InlineData("il roule souvent à ⟦135 km/h⟧ quand il fait ⟦20 °C⟧ pour gagner ⟦3,5 millions⟧ ou bien ⟦25 %⟧ encore")]
    [InlineData("they paid us ⟦$ 25⟧, then walked ⟦2000 km⟧ with ⟦10 to 15 people⟧ until ⟦January 12, 2004⟧, they say")]
    [InlineData("il arrive donc le ⟦12 janvier 2004⟧, vers ⟦14 h 30⟧, comme au ⟦XIXe siècle⟧ selon le ⟦§ 12⟧, dit-on")]
    [InlineData("dicen que ella llegó el ⟦12 de enero de 2004⟧, muy tarde por la noche")]
    [InlineData("彼らは毎日⟦３時間⟧も歩いて⟦三万人⟧と⟦1月12日⟧に会った")]
    [InlineData("वे हर दिन सुबह ⟦२५ किलोमीटर⟧ पैदल चलते हैं और फिर सोते हैं")]
    [InlineData("il faut lire ce ⟦petit\u00A0livre⟧ avant de venir chez nous demain")]
    public void Names_and_measures_stay_whole_in_raw_text(string marked) => AssertWhole(marked, tokenized: false);

    [Theory]
    [InlineData("je crois que ⟦m . dupont⟧ comme ⟦m. roy⟧ roule à ⟦135 km / h⟧ par ⟦20 ° c⟧ selon le projet ⟦c - 19⟧ .")]
    [InlineData("we think that ⟦Jean - Pierre Dupont⟧ gave ⟦US $ 25⟧ , with ⟦Dr . Lee⟧ , last week")]
    [InlineData("彼 は ⟦1467 年⟧ に 京都 で ⟦ジョン ・ スミス⟧ と 会 っ た 。")]
    public void Names_and_measures_stay_whole_in_tokenised_text(string marked) => AssertWhole(marked, tokenized: true);

    [Theory]
    [InlineData("il voit jean roy demain", "PRON VERB PROPN PROPN ADV", "il voit jean+roy demain")]
    [InlineData("il a trois ans demain", "PRON VERB NUM NOUN ADV", "il a trois+ans demain")]
    [InlineData("voir article 12 de la loi", "VERB NOUN NUM ADP DET NOUN", "voir article+12 de la loi")]
    [InlineData("voir Paris et Rome", "VERB PROPN CCONJ PROPN", "voir Paris et Rome")]
    [InlineData("voir Jean de la Fontaine", "VERB PROPN ADP DET PROPN", "voir Jean+de+la+Fontaine")]
    public void Tags_tell_what_the_spelling_does_not(string text, string tags, string expected) =>
        Assert.Equal(expected, Bound(text, tags.Split(' ')));

    [Theory]
    [InlineData("THE MINISTER SAID THAT HE WOULD NOT RESIGN")]
    [InlineData("Prime Minister Says He Will Not Resign After the vote")]
    [InlineData("dann gibt es Versuche mit+Rauch für+Leute aus+Bonn")]
    [InlineData("seen by the Royal+Canadian+Mounted+Police+Public+Complaints+Commission today")]
    [InlineData("then in+2004 the price rose")]
    public void Capitals_that_are_no_name_leave_the_choice_to_the_model(string expected) =>
        Assert.Equal(expected, Bound(expected.Replace('+', ' ')));

    [Fact]
    public void A_name_that_is_too_long_is_cut_before_its_particle() =>
        Assert.All(RandomCuts("Jean Paul van Berg Roy", maxWords: 4), cut => Assert.Equal("Jean Paul || van Berg Roy", cut));

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void An_earlier_model_knows_no_names(int version) =>
        Assert.Equal("voir Jean Roy à 135 km", Bound("voir Jean Roy à 135 km", version: version));

    /// <summary>At every limit from the least that the marked phrases need, with a model, random costs and no model.</summary>
    private static void AssertWhole(string marked, bool tokenized)
    {
        TokenRules rules = TokenRules.ForNewModel(tokenized);
        string[] phrases = [.. marked.Split('⟦').Skip(1).Select(rest => rest.Split('⟧')[0])];
        var sentence = Sentence.Parse(marked.Replace("⟦", "").Replace("⟧", ""), rules);

        // A phrase may need room for an article before it and a comma after it.
        int least = phrases.Max(phrase => Sentence.Parse(phrase, rules).Length) + 2;
        for (int limit = least; limit < Math.Max(sentence.Length, least + 1); limit++)
        {
            int[] cuts = PunctuationRule.Cut(sentence, new SegmentLimits(limit));
            string[] results =
            [
                Segment(sentence.Text, limit, tokenized),
                string.Join(" || ", cuts.Prepend(0).Zip(cuts.Append(sentence.Length), sentence.Slice)),
                .. RandomCuts(sentence.Text, limit, tokenized),
            ];
            Assert.All(results, result => Assert.All(phrases, phrase => Assert.Contains(phrase, result)));
        }
    }

    /// <summary>The text with a plus sign at each gap that the rules bar.</summary>
    private static string Bound(string text, string[]? tags = null, int version = 3)
    {
        var sentence = Sentence.Parse(text, TokenRules.OfFormat(version, tokenized: true));
        double[] costs = new double[sentence.Length];
        CutRules.Apply(costs, sentence, tags, Segmenter.SizesOf(sentence), maxWords: 20);
        IEnumerable<char> gaps = costs.Select(cost => cost >= GapPenalties.LikelyInName ? '+' : ' ');
        return string.Concat(gaps.Zip(sentence.Forms, (gap, form) => gap + form))[1..];
    }
}
