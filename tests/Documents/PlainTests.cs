using System.Text;
using MtPrep.Documents.Files;
using MtPrep.Documents.Plain;

namespace MtPrep.Tests;

public sealed class PlainTests
{
    public const string Letter = """
        A note on the garden, and on its wall
        =====================================

          The beans came up early this year, and
        we have more of them than we can eat. See
        what the neighbours write in their part
        4. It is friendly.

          * Water the seedlings every morning
            before the sun is high.
          * Rest.

        > Come and take as many as you like, but
        > bring a basket.
        >> Thank you.

        """;

    public const string Table = """
        +------+----------------+
        | crop |      note      |
        |------+----------------|
        |      |Sow them in the |
        |beans |spring, in two  |
        |      |rows.           |
        |------+----------------|
        |kale  |Hardy.          |
        +------+----------------+
        """;

    [Fact]
    public void A_wrapped_paragraph_is_read_whole_without_its_margins() =>
        Assert.Equal(
            [
                "A note on the garden, and on its wall",
                "The beans came up early this year, and we have more of them than we can eat. "
                    + "See what the neighbours write in their part 4. It is friendly.",
                "Water the seedlings every morning before the sun is high.",
                "Rest.",
                "Come and take as many as you like, but bring a basket.",
                "Thank you.",
            ],
            Read(Letter).Paragraphs.Select(paragraph => paragraph.Text));

    [Fact]
    public void A_translation_is_wrapped_at_the_same_width_with_the_same_margins() =>
        Assert.Equal(
            """
            one two three four five six seven eight nine ten
            =====================================

              one two three four five six seven eight
            nine ten

              * one two three four five six seven
                eight nine ten
              * one two three four five six seven
                eight nine ten

            > one two three four five six seven eight
            > nine ten
            >> one two three four five six seven
            >> eight nine ten

            """.ReplaceLineEndings("\r\n"),
            Translate(Letter.ReplaceLineEndings("\r\n"), _ => "one two three four five six seven eight nine ten"));

    [Theory]
    [InlineData("The first sentence is of a fair length, as you see.\nThe second is about as long as the first one.\nEnd.")]
    [InlineData("How to Sow Beans in a Cold and Windy Spring\nWhy the Kale Outlives All the Other Crops\nA Year of Rain")]
    [InlineData("so we went down to the river in the end\nand sat\nit was late\nnobody had thought of bringing a lamp\nwell")]
    [InlineData("今年の豆は早く芽を出したので、食べきれません。\n隣の人に分けることにしました。\n庭の話\n雨です。")]
    public void Lines_that_stand_alone_stay_one_line_each(string text)
    {
        string longer = string.Join(' ', Enumerable.Repeat("word", 40));
        Assert.Equal(text.Split('\n').Select(_ => longer), Translate(text, _ => longer).Split('\n'));
    }

    [Fact]
    public void Japanese_is_joined_without_spaces_and_no_line_starts_with_a_stop()
    {
        const string Wrapped = "今年の豆は早く芽を出したので、私\nたちだけでは食べきれません。";
        Assert.Equal(Wrapped.Replace("\n", ""), Read(Wrapped).Paragraphs.Single().Text);
        Assert.Equal($"{new string('豆', 15)}\n豆。雨", Translate(Wrapped, _ => $"{new string('豆', 16)}。雨"));
    }

    [Fact]
    public void A_cell_is_translated_whole_and_wrapped_between_its_borders() =>
        Assert.Equal(
            """
            +------+----------------+
            | crop |      note      |
            |------+----------------|
            |      |Sow them in the |
            |beans |spring, in two  |
            |      |rows ¦ lines,   |
            |      |and wait.       |
            |------+----------------|
            |cabbages|Hardy.        |
            +------+----------------+
            """,
            Translate(Table, text => text.Replace("two rows", "two rows | lines, and wait").Replace("kale", "cabbages")));

    [Theory]
    [InlineData("kale\tHardy crop\t12", "KALE!\tHARDY CROP!\t12")]
    [InlineData("  kale      Hardy.  Sow it.", "  KALE!     HARDY.  SOW IT.!")]
    [InlineData("| crop  | note |\n|---|---|\n| kale  | hardy  |", "| CROP! | NOTE! |\n|---|---|\n| KALE! | HARDY! |")]
    [InlineData("*********\n* kale  *\n*********", "*********\n* KALE! *\n*********")]
    [InlineData("# 1.2. Kale \r(a) beans\r", "# 1.2. KALE! \r(a) BEANS!\r")]
    [InlineData("Type:\n  $ sow beans", "TYPE:!\n  $ sow beans")]
    public void Columns_labels_and_commands_stay(string text, string expected) =>
        Assert.Equal(expected, Translate(text, words => words.ToUpperInvariant() + "!"));

    [Theory]
    [InlineData("utf-8", "\uFEFF", "\r\n")]
    [InlineData("utf-16", "\uFEFF", "\r\n")]
    [InlineData("utf-16BE", "", "\n")]
    [InlineData("latin1", "", "\r")]
    public void A_file_keeps_its_encoding_and_line_ends(string encoding, string mark, string newLine)
    {
        byte[] Saved(string word) => Encoding.GetEncoding(encoding).GetBytes($"{mark}Un été très chaud.{newLine}{word} déjà.");

        var document = new PlainDocument(Rewriting.File("") with { Bytes = Saved("Fini") });
        Assert.Equal(Saved("Fini"), document.WithWords(words => words));
        Assert.Equal(Saved("Passé"), document.WithWords(words => words.Replace("Fini", "Passé")));
    }

    [Fact]
    public void Too_many_lines_are_refused() =>
        Assert.Contains(
            "Divide", Assert.Throws<InputException>(() => Read(new string('\n', DocumentLimits.MostParts + 1))).Message
        );

    private static PlainDocument Read(string text) => new(Rewriting.File(text));

    private static string Translate(string text, Func<string, string> change) =>
        Encoding.UTF8.GetString(Read(text).WithWords(change));
}
