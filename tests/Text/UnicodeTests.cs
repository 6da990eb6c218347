using System.Globalization;
using System.Text;
using MtPrep.Corpora.Input;
using MtPrep.Text.Tokens;
using MtPrep.Text.Unicode;

namespace MtPrep.Tests;

internal sealed class UnicodeDataFactAttribute : FactAttribute
{
    public const string Folder = "/usr/share/unicode";

    public UnicodeDataFactAttribute() =>
        Skip = Repository.MustRunAll || Directory.Exists(Folder) ? null : "Needs Unicode's test files: install unicode-data.";
}

public class UnicodeTests
{
    [Theory]
    [InlineData("见https://example.org/a。然后", "见¦https://example.org/a¦。¦然¦后")]
    [InlineData("（www.example.org/a）见https://example.org/a然后", "（¦www.example.org/a¦）¦见¦https://example.org/a¦然¦后")]
    [InlineData(
        "“https://example.org/wiki/京都”، https://example.org/été،",
        "“¦https://example.org/wiki/京都¦”¦،¦https://example.org/été¦،"
    )]
    public void A_URL_ends_before_the_punctuation_of_any_script(string text, string tokens) => AssertTokens(tokens, text);

    [Theory]
    [InlineData("צה״ל צה\"ל ג׳ ג' \"שלום\"", "צה״ל¦צה\"ל¦ג׳¦ג'¦\"¦שלום¦\"")]
    [InlineData("col·lecció o‘zbek Ինչո՞ւ a‿b Ⅻ", "col·lecció¦o‘zbek¦Ինչո՞ւ¦a‿b¦Ⅻ")]
    [InlineData("٣٬٠٠٠٫٥ ๑๒๓ １２．５", "٣٬٠٠٠٫٥¦๑๒๓¦１２．５")]
    [InlineData("wo\u2060rd\u200F, co\u00ADop", "wo\u2060rd\u200F¦,¦co\u00ADop")]
    [InlineData("👨‍👩‍👧👍🏽🇫🇷🇨🇦#️⃣", "👨‍👩‍👧¦👍🏽¦🇫🇷¦🇨🇦¦#️⃣")]
    [InlineData("น้ำทำ ខ្មែរ ｶﾞｽ ᨠᨡ", "น้ำ¦ทำ¦ខ្មែ¦រ¦ｶﾞ¦ｽ¦ᨠ¦ᨡ")]
    public void Words_and_graphemes_follow_Unicode(string text, string tokens) => AssertTokens(tokens, text);

    [Theory]
    [InlineData("İstanbul", "istanbul")]
    [InlineData("ΟΔΟΣ", "οδος")]
    [InlineData("co\u00ADop\u200E", "coop")]
    [InlineData("STRAẞE Straße", "strasse")]
    [InlineData("ﬁn", "fin")]
    [InlineData("E\u0301TE\u0301", "été")]
    [InlineData("\u1112\u1161\u11AB", "한")]
    [InlineData("\u200B", "\u200B")]
    public void Spellings_of_a_word_fold_to_one(string spellings, string word) =>
        Assert.All(Sentence.Parse($"{spellings} {word}", TokenRules.Raw).Words, folded => Assert.Equal(word, folded));

    [Fact]
    public void The_first_edition_keeps_its_own_tokens_and_folding() =>
        Assert.Equal(
            ["צה", "״", "ל", "οδοσ", "straße", "co\u00ADop", "été", "https://example.org/a。然后", "🇫", "🇷"],
            Sentence
                .Parse("צה״ל ΟΔΟΣ Straße co\u00ADop e\u0301te\u0301 https://example.org/a。然后 🇫🇷", new(false, Edition.First))
                .Words
        );

    [Fact]
    public void No_token_ends_inside_a_grapheme_cluster_and_folding_twice_changes_nothing()
    {
        string[] pieces =
            "a l' İ Σ 's . - 1 <b> %s www. : 中 ท ำ \u0301 \u0307 \u0345 \u200D \u00AD \u0600 \u1112 \u1161 🇫 👩 🏽 ่ ្ ខ".Split(
                ' '
            );
        var random = new Random(1);
        for (int trial = 0; trial < 20_000; trial++)
        {
            var sentence = Sentence.Parse(string.Concat(random.GetItems(pieces, random.Next(10))), TokenRules.Raw);
            int[] boundaries = StringInfo.ParseCombiningCharacters(sentence.Text);
            Assert.All(sentence.Tokens, token => Assert.Contains(token.Start, boundaries));
            Assert.Equal(sentence.Text, string.Concat(sentence.Forms));
            Assert.Equal(sentence.Words, sentence.Words.Select(Folding.Fold));
        }
    }

    [UnicodeDataFact]
    public void No_cluster_of_Unicodes_own_tests_is_split() =>
        Assert.All(Cases(File.ReadLines($"{UnicodeDataFactAttribute.Folder}/auxiliary/GraphemeBreakTest.txt")), line =>
        {
            string[] clusters = [.. line.Split('÷').Select(cluster => TextOf(cluster.Replace('×', ' ')))];
            string[] forms = Sentence.Parse(string.Concat(clusters), TokenRules.Raw).Forms;
            Assert.All(
                clusters.Where(cluster => cluster != "" && !cluster.Any(Characters.IsSpace)),
                cluster => Assert.Contains(forms, form => form.Contains(cluster, StringComparison.Ordinal))
            );
        });

    [UnicodeDataFact]
    public void Normal_forms_pass_Unicodes_own_tests()
    {
        using var lines = LineReader.Open($"{UnicodeDataFactAttribute.Folder}/NormalizationTest.txt.bz2", new Heard());
        string[][] cases = [.. Cases(lines.ReadLines()).Select(line => Array.ConvertAll(line.Split(';'), TextOf))];
        Assert.True(cases.Length > 19_000);
        Assert.All(cases, forms =>
            Assert.All(forms[..3], form =>
                Assert.Equal((forms[1], forms[2]), (NormalForms.Compose(form), NormalForms.Decompose(form)))
            )
        );
    }

    private static IEnumerable<string> Cases(IEnumerable<string> lines) =>
        lines.Select(line => line.Split('#')[0].Trim()).Where(line => line is [not '@', ..] && !line.Contains("D800"));

    private static string TextOf(string codes) =>
        string.Concat(Tokenizer.Fields(codes).Select(code => new Rune(Convert.ToInt32(code, fromBase: 16))));

    private static void AssertTokens(string expected, string text) =>
        Assert.Equal(expected.Split('¦'), Sentence.Parse(text, TokenRules.Raw).Forms);
}
