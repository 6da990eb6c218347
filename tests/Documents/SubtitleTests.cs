using System.Text;
using System.Text.RegularExpressions;
using MtPrep.Documents.Content;
using MtPrep.Documents.Subtitles;

namespace MtPrep.Tests;

public sealed class SubtitleTests
{
    public const string Srt = """
        1
        00:00:01,000 --> 00:00:02,900 X1:40 X2:600
        {\an8}Good morning. <i>When the rain stops,</i>

        2
        00:00:03,000 --> 00:00:05,000
        <i>we shall walk down</i>
        <i>to the river.</i>

        3
        00:00:05,100 --> 00:00:07,000
        - Are you <font color="red">quite</font> sure
        - [door slams]

        4
        00:00:07,100 --> 00:00:08,000
        ♪ Over the hills ♪

        5
        00:00:08,100 --> 00:00:09,000
        and then

        6
        00:00:19,000 --> 00:00:20,000
        nothing

        """;

    public const string WebVtt = """
        WEBVTT - A walk
        Kind: captions

        STYLE
        ::cue(.loud) { color: red }

        REGION
        id:top

        NOTE Checked twice.
        Still rough.

        opening words
        00:01.000 --> 00:02.000 region:top align:start
        <v Ann>Bread &amp; butter

        00:02.000 --> 00:03.000
        <v Ann>is <c.loud>all</c> we have</v>

        00:03.000 --> 00:05.000
        <v Ben>one <00:03.500>two <00:04.000>three</v> <v Ann>Hush!</v>

        """;

    [Fact]
    public void A_sentence_runs_over_cues_until_a_stop_a_dash_a_song_or_a_pause() =>
        Assert.Equal(
            [
                "Good morning.", "When the rain stops, we shall walk down to the river.", "Are you quite sure", "[door slams]",
                "Over the hills", "and then", "nothing",
            ],
            Read(Srt).Paragraphs.Select(paragraph => paragraph.Text));

    [Fact]
    public void Only_the_text_of_cues_is_read_and_a_new_voice_ends_a_sentence() =>
        Assert.Equal(
            ["Bread & butter is all we have", "one two three", "Hush!"],
            Read(WebVtt).Paragraphs.Select(paragraph => paragraph.Text));

    [Fact]
    public void Tags_stay_round_their_words_and_in_their_cues()
    {
        Assert.Equal(
            [
                @"{\an8}GOOD MORNING. <i>WHEN THE RAIN STOPS,</i>", "<i>WE SHALL WALK DOWN\nTO THE RIVER.</i>",
                "- ARE YOU <font color=\"red\">QUITE</font> SURE\n- [DOOR SLAMS]", "♪ OVER THE HILLS ♪", "AND THEN", "NOTHING",
            ],
            CueTexts(Translate(Srt, words => words.ToUpperInvariant())));
        Assert.Equal(
            [
                "<v Ann>BREAD &amp; BUTTER", "<v Ann>IS <c.loud>ALL</c> WE HAVE</v>",
                "<v Ben>ONE <00:03.500>TWO <00:04.000>THREE</v>\n<v Ann>HUSH!</v>",
            ],
            CueTexts(Translate(WebVtt, words => words.ToUpperInvariant())));
    }

    [Theory]
    [InlineData("Cuando por fin deje de llover, bajaremos al río.", "Cuando por fin deje de llover,|bajaremos al río.")]
    [InlineData("雨がやんだら、川まで歩いて行きましょう。", "雨がやんだら、|川まで歩いて行きましょう。")]
    [InlineData("雨停了我们就走到河边去。", "雨停了我们|就走到河边去。")]
    [InlineData("Vale.", "Vale.|Vale.")]
    [InlineData(
        "Wenn der Regen endlich aufhört, gehen wir alle zusammen den langen Weg zum Fluss hinunter.",
        "Wenn der Regen endlich aufhört,|gehen wir alle zusammen den langen\nWeg zum Fluss hinunter.")]
    public void A_translation_is_shared_out_in_proportion_and_at_punctuation(string translation, string expected) =>
        Assert.Equal(
            expected.Split('|').Select(text => $"<i>{text}</i>"),
            CueTexts(
                Translate(Cues("<i>When the rain stops,</i>", "<i>we shall walk down to the river.</i>"), _ => translation)));

    [Fact]
    public void Captions_without_punctuation_are_cut_into_a_few_cues_each()
    {
        IReadOnlyList<Paragraph> paragraphs = Read(Cues([.. Enumerable.Repeat("and so on", 50)])).Paragraphs;
        Assert.All(paragraphs, paragraph => Assert.InRange(paragraph.Text.Split(' ').Length, 6, 18));
        Assert.Equal(150, paragraphs.Sum(paragraph => paragraph.Text.Split(' ').Length));
    }

    [Fact]
    public void Sentences_that_touch_in_the_source_get_a_space() =>
        Assert.Equal(["Yes. Yes."], CueTexts(Translate(Cues("好的。是的。"), _ => "Yes.")));

    [Theory]
    [InlineData(Srt)]
    [InlineData(WebVtt)]
    public void The_engines_words_become_no_cue_time_or_tag(string source)
    {
        string[] words =
            ["a", " ", "7", "00:00:01,000", " --> ", "--", ">", "<", "<b>", "</i>", "{", @"\an2}", "&", "雨", "\u2028"];
        static string[] Frame(string file) => [.. Regex.Split(file, "(?<=-->.*\n)(?:.+\n)+")];
        static string[] Tags(string file) =>
            [.. Regex.Matches(file, @"<(?!/?(?:font|c|i)\b)[^\s<>][^<>\n]*>|\{\\[^{}]*\}").Select(tag => tag.Value)];

        var random = new Random(1);
        for (int round = 0; round < 200; round++)
        {
            string written = Encoding.UTF8.GetString(Read(source).WithRandomWords(random, words));
            Assert.Equal(Frame(source), Frame(written));
            Assert.Equal(Regex.Count(source, "-->"), Regex.Count(written, "-->"));
            Assert.Equal(Tags(source), Tags(written));
            Assert.All(CueTexts(written), text => Assert.Equal(Regex.Count(text, "<i>"), Regex.Count(text, "</i>")));
            Assert.All(CueTexts(written), text => Assert.DoesNotMatch(@"(?m)^\s*$", Regex.Replace(text, "<[^<>]*>", "")));
        }
    }

    [Theory]
    [InlineData("utf-8", "\uFEFF", "\r\n")]
    [InlineData("utf-16", "\uFEFF", "\r\n")]
    [InlineData("latin1", "", "\r")]
    public void A_file_keeps_its_encoding_and_line_ends(string encoding, string mark, string newLine)
    {
        byte[] Saved(string word) => Encoding.GetEncoding(encoding)
            .GetBytes(mark + Cues("Un été très chaud. ", $"- {word} déjà ?\n- Oui.").TrimEnd().ReplaceLineEndings(newLine));

        var document = new SubtitleDocument(Rewriting.File("") with { Bytes = Saved("Fini") });
        Assert.Equal(Saved("Fini"), document.WithWords(words => words));
        Assert.Equal(Saved("Passé"), document.WithWords(words => words.Replace("Fini", "Passé")));
    }

    [Fact]
    public void Untidy_SRT_is_read_as_players_read_it() =>
        Assert.Equal(
            ["Go up --> down.", "Then stop.", "Wait."],
            Read("1\n0:0:1.5-->0:0:2\nGo up --> down.\n\nThen stop.\n2\n0:0:3,0 --> 0:0:4,0\n\n\n0:0:5,0 --> 0:0:6,0\n<i>Wait.")
                .Paragraphs.Select(paragraph => paragraph.Text));

    [Theory]
    [InlineData("Only words.", "doc:1: has no line of times")]
    [InlineData("1\n00:00:01,000 -> 00:00:02,000\nHello.", "doc:2: '00:00:01,000 -> 00:00:02,000' is no line of times")]
    public void A_file_without_proper_times_is_refused(string text, string message) =>
        Assert.StartsWith(message, Assert.Throws<InputException>(() => Read(text)).Message);

    [Fact]
    public void Text_that_is_left_out_is_named()
    {
        var heard = new Heard();
        const string Text = "WEBVTT\n\n00:01.000 --> 00:02.000\n<ruby>雨<rt>あめ</rt></ruby>だ。\n\nLost words\n";
        Assert.Equal("雨だ。", new SubtitleDocument(Rewriting.File(Text) with { Monitor = heard }).Paragraphs.Single().Text);
        Assert.Equal(["doc:6: this", "doc:4: ruby"], heard.Warnings.Select(warning => warning[..11]));
    }

    private static SubtitleDocument Read(string text) => new(Rewriting.File(text));

    private static string Translate(string text, Func<string, string> change) =>
        Encoding.UTF8.GetString(Read(text).WithWords(change));

    private static string Cues(params string[] texts) =>
        string.Concat(texts.Select((text, i) => $"{i + 1}\n00:00:{i:00},000 --> 00:00:{i:00},900\n{text}\n\n"));

    private static string[] CueTexts(string file) =>
        [.. Regex.Matches(file, "(?<=-->.*\n)(?:.+\n)+").Select(text => text.Value[..^1])];
}
