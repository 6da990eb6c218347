using MtPrep.Corpora.Input;
using MtPrep.Text.Tokens;

namespace MtPrep.Tests;

public class TokenizerTests
{
    [Theory]
    [InlineData("L'eau d’ici, c'est bon.", "L'¦eau¦d’¦ici¦,¦c'¦est¦bon¦.")]
    [InlineData(
        "Aujourd'hui, qu'a-t-il dit ? Viendra-t-il au rendez-vous...",
        "Aujourd'hui¦,¦qu'¦a¦-t-il¦dit¦?¦Viendra¦-t-il¦au¦rendez-vous¦...")]
    [InlineData("It's Mr. Speaker's 3,5% (or 2.75) at 12:30.", "It¦'s¦Mr.¦Speaker¦'s¦3,5¦%¦(¦or¦2.75¦)¦at¦12:30¦.")]
    [InlineData("a well-known cat", "a¦well-known¦cat")]
    [InlineData("the letter 's' here", "the¦letter¦'¦s¦'¦here")]
    [InlineData("See https://example.org/a?b=1.", "See¦https://example.org/a?b=1¦.")]
    [InlineData("(www.example.org/x), a.b@example.org.", "(¦www.example.org/x¦)¦,¦a.b@example.org¦.")]
    [InlineData("{0}, %s, %1$d, %(name)s, {{ type }} &amp; ${x}", "{0}¦,¦%s¦,¦%1$d¦,¦%(name)s¦,¦{{ type }}¦&amp;¦${x}")]
    [InlineData("<b>x</b><a href=\"y\">z<br /> if a <b and c> d", "<b>¦x¦</b>¦<a href=\"y\">¦z¦<br />¦if¦a¦<¦b¦and¦c¦>¦d")]
    [InlineData("नमस्ते दुनिया", "नमस्ते¦दुनिया")]
    [InlineData("我们的USB设备。", "我¦们¦的¦USB¦设¦备¦。")]
    public void Raw_text_is_cut_into_the_expected_tokens(string text, string expected) =>
        Assert.Equal(expected.Split('¦'), Sentence.Parse(text, TokenRules.Raw).Forms);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Any_run_of_white_space_is_one_separator(bool tokenized) =>
        Assert.Equal(["a", "b", "c", "d"], Sentence.Parse(" a  b\u00A0c\t\u2028d\r", TokenRules.ForNewModel(tokenized)).Forms);

    /// <summary>In quadratic time, any of these would outlast the test's patience many times over.</summary>
    [Theory]
    [InlineData("a'")]
    [InlineData("a-")]
    [InlineData("<a")]
    [InlineData("{%")]
    [InlineData("a+")]
    public async Task The_longest_line_of_repeated_punctuation_does_not_hang(string piece)
    {
        string text = string.Concat(Enumerable.Repeat(piece, LineReader.MaxLineBytes / 4));
        Sentence sentence = await Mtprep.OnOwnThread(() => Sentence.Parse(text, TokenRules.Raw)).WaitAsync(Mtprep.Patience);
        Assert.Equal(text, string.Concat(sentence.Forms));
    }

    [Fact]
    public void Tokenised_text_is_split_at_every_kind_of_space_and_nowhere_else()
    {
        IEnumerable<char> characters = Enumerable.Range(0, char.MaxValue + 1).Select(code => (char)code);
        Assert.Equal(characters.Where(Characters.IsSpace), characters.Where(c => Tokenizer.Fields($" a{c}b  c").Length == 3));
    }

    [Fact]
    public void Decomposed_and_composed_accents_are_one_word() =>
        Assert.Equal(["café", "café", "l'"], Sentence.Parse("cafe\u0301 CAFÉ l’", TokenRules.Raw).Words);

    [Fact]
    public void Tokens_and_offsets_rebuild_any_text()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 20_000; trial++)
        {
            string text = RandomText(random);
            var sentence = Sentence.Parse(text, TokenRules.ForNewModel(trial % 4 == 0));
            int end = 0;
            foreach ((Token token, string form) in sentence.Tokens.Zip(sentence.Forms))
            {
                Assert.True(token.End > token.Start && text[end..token.Start].All(Characters.IsSpace), text);
                Assert.Equal(text[token.Start..token.End], form);
                Assert.False(Characters.IsSpace(form[0]) || Characters.IsSpace(form[^1]), text);
                Assert.False(token.Start > 0 && char.IsSurrogatePair(text, token.Start - 1), text);
                end = token.End;
            }

            Assert.True(text[end..].All(Characters.IsSpace), text);
        }
    }

    /// <summary>Mostly pieces that the tokenizer has rules for, and one time in ten any character at all.</summary>
    private static string RandomText(Random random)
    {
        string[] pieces =
        [
            "a", "l", "É", "'", "’", "-", "il", ".", " ", "\u00A0", "{", "}", "<", ">", "%", "(", ")", "s", "&", ";",
            "@", "://", "www.", "1", ",", "\u0301", "中", "😀", "=", "\0", "\uD800",
        ];
        string AnyCharacter() => ((char)random.Next(char.MaxValue + 1)).ToString();
        string NextPiece() => random.Next(10) == 0 ? AnyCharacter() : pieces[random.Next(pieces.Length)];

        int length = random.Next(14);
        return string.Concat(Enumerable.Range(0, length).Select(_ => NextPiece()));
    }
}
