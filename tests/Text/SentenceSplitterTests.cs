using MtPrep.Text.Markup;
using MtPrep.Text.Sentences;
using MtPrep.Text.Tokens;

namespace MtPrep.Tests;

/// <summary>Each example is one paragraph, with ¦ where a sentence ends.</summary>
public class SentenceSplitterTests
{
    [Theory]
    [InlineData("Dr. Lee met J. K. Smith at 5 p.m. on Jan. 3.¦ They talked, e.g. About Town, no. 5.¦ Why?¦ Nobody knows.")]
    [InlineData("The U.S. Army left the U.S.¦ The rest stayed.¦ He is 20.¦ She is not.")]
    [InlineData("Il est parti avec Tom.¦ Le taux monte, dit M. Roy (voir l'art. 5).¦ J.-P. Roy le nie.")]
    [InlineData("La Sra. García vive en EE. UU. desde 2010.¦ ¿Y tú?¦ ¡Qué bien!")]
    [InlineData("Sie kommt am 3. Oktober zum 70. Geburtstag.¦ Das kostet ca. 5 Mio. Euro.")]
    [InlineData("Stalo se to 31. 12. 2019 v Brně.¦ Přijel i prof. Novák.")]
    [InlineData("Hän käy mm. Turussa 1. toukokuuta.¦ – Putki on 5 mm.¦ Se riittää.")]
    [InlineData("2019 m. Lietuvoje kainos augo 3 proc.¦ Taip sakė Dž. Butkus.")]
    [InlineData("Prof. Dr. Ayşe Kaya 45. dakikada geldi.¦ Takım bu yıl 2. Lig'de oynuyor, dedi.¦ Kaya sustu.")]
    [InlineData("Он живёт в г. Омске с 2019 г.¦ Об этом сказал А. Б. Петров.")]
    [InlineData("1. Open the lid.¦ 2. Pour it in.¦ 2.1. Wait for version 3.5.¦ Then stop...¦ Or wait... and see.")]
    [InlineData("Use .NET or example.org.¦ See https://example.org/a.B?C=d.¦ Run it. ./configure is next.")]
    [InlineData("le prix monte de 3 . 5 points .¦ m. roy le sait .¦ et vous ?")]
    [InlineData("One line\nends here.¦\nAnother\nfollows.")]
    public void Abbreviations_numbers_and_addresses_end_no_sentence(string marked) => AssertSplit(marked);

    [Theory]
    [InlineData("Τι ώρα είναι;¦ Δεν ξέρω.¦ Ρώτα τον κ. Νίκο.")]
    [InlineData("Անձրև է գալիս։¦ Ես տանն եմ:¦ Դու ուր ես։")]
    [InlineData("წვიმს დღეს.¦ მე სახლში ვარ.")]
    [InlineData("وصل د. أحمد أمس.¦ هل رأيته؟¦ نعم.")]
    [InlineData("بارش ہو رہی ہے۔¦ میں گھر پر ہوں۔")]
    [InlineData("डॉ. शर्मा यू.एस. में हैं।¦वे कल आएँगे|¦ यह सच है.¦ ठीक है।")]
    [InlineData("એમ. કે. પટેલ ઘરે છે.¦ વરસાદ પડે છે.")]
    [InlineData("திரு. மு. கண்ணன் வந்தார்.¦ மழை பெய்கிறது.")]
    [InlineData("ዝናብ እየዘነበ ነው።¦ ቤት ነኝ፡፡¦ አንተስ፧")]
    [InlineData("ខ្ញុំនៅផ្ទះ។¦មានត្រី សាច់ ។ល។ ភ្លៀងហើយ។")]
    [InlineData("မိုးရွာတယ်၊ အိမ်မှာနေတယ်။¦ ကောင်းတယ်။")]
    [InlineData("ᓯᓚᓗᒃᑐᖅ᙮¦ ᐊᖏᕐᕋᖅᓯᒪᔪᖓ.¦ ᐄ.")]
    [InlineData("ดร. สมชายเกิดปีพ.ศ. 2500 ที่กรุงเทพ")]
    [InlineData("비가 온다.¦ 네.¦ 집에 있어요.")]
    [InlineData("乔治.布什来了。¦他说：“下雨了！”¦我们……回家吧?¦好。")]
    [InlineData("彼は「行くぞ！」と言った。¦映画『走れ！』（新作）は３．５点。¦Yahoo!ニュースで見た。")]
    [InlineData("雨が降る．¦私は家にいる．")]
    [InlineData("𑄃𑄇𑄈𑅁¦ 𑄉𑄊𑅁")]
    public void Each_script_has_its_own_stops(string marked) => AssertSplit(marked);

    [Theory]
    [InlineData("\"Go home.\"¦ \"Why?\" he asked.¦ (Nobody knew.)¦ He left (at last!) and slept.")]
    [InlineData("Il dit : « Viens. »¦ « Pourquoi ? » dit-elle.¦ Il cria « Non ! ».¦ Elle partit.")]
    [InlineData("Er rief: „Komm.“¦ »Nein.«¦ »Doch!«")]
    [InlineData("We saw \"Stop! Thief\" there (a film. Very old) today.¦ Great! 😀¦ Come too.")]
    [InlineData("It is old.[4]¦ It has a port.[5][6]¦ It is big.¹²¦ It grows.7,8¦ It won. [9]¦ It lost.[citation needed]")]
    [InlineData("It is old.[4],[5]¦ It has a port.[4]–[7]¦ It is big.[5]:12¦ It grows.¹,²¦ It won.¹⁻³¦ It lost.ᵃ¦ It ends.")]
    [InlineData("It is older.(4)¦ It is big. [a]¦ It won. [citation needed]¦ It lost.[non-primary source needed]¦ It ends.")]
    [InlineData("Elle est « très ancienne. »[4]¦ Elle a un port.[réf. nécessaire]¦ Elle plaît.[^1]¦ Voir le vol. XVII demain.")]
    [InlineData("It is old.¦ [He] said so.¦ \"[It] is big.\"¦ [Applause] Thank you.")]
    [InlineData("It is old.\uFFFC¦ \uFFFC is new.¦ Use e.g. \uFFFC or \uFFFC.¦ \uFFFC ends it.")]
    [InlineData("雨です。¦\uFFFC を押します。\uFFFC")]
    [InlineData("<b>It rains.</b>¦ <i>Stay in. </i>¦It is <a title='Wet. Cold'>bad</a>.<sup>[1]</sup>¦ Yes.<br>¦No.")]
    [InlineData("<li>One is here.</li>¦<li>Two &quot;is.&quot;¦ %s is {0}.¦ {name} left.</li>")]
    [InlineData("It has {n, plural, one {One file. Open it.} other {# files. Open them.}} now.¦ Go on.")]
    public void Quotes_footnote_marks_and_codes_stay_with_their_sentence(string marked) => AssertSplit(marked);

    [Fact]
    public void The_rest_of_a_text_shows_what_is_a_name_and_what_starts_a_sentence()
    {
        string[] earlier = ["Police came. Then the police met Watson at Acme Corp. in town."];
        string[] later = ["It was plan B.¦ Police stopped it.", "He sold Acme Corp. Watson shares."];
        var splitter = SentenceSplitter.For(earlier);
        Assert.All(later, marked => Assert.Equal(marked, Marked(Plain(marked), splitter.Split(Plain(marked)))));
        Assert.All(
            later, marked => Assert.NotEqual(marked, Marked(Plain(marked), SentenceSplitter.General.Split(Plain(marked))))
        );

        IEnumerable<SplitParagraph> streamed = [.. earlier.Concat(later.Select(Plain)).Select(SentenceSplitter.ForStream())];
        Assert.Equal(later, streamed.Skip(1).Select(paragraph => Marked(paragraph.Text, paragraph.Sentences)));
    }

    [Fact]
    public void Any_text_is_divided_without_loss_and_never_inside_a_code_or_a_character()
    {
        string[] pieces =
        [
            " ", " ", " ", "\n", ".", ". ", ". ", "?", "…", "。", "．", ";", "::", "\"", "»", "“", "(", ")", "「", "」", "[1]", "¹",
            "A", "Dr", "word", "Word", "12", "IV", "雨", "と", "है", "ሀ", "ω", "😀", "𑅁", "\uD83D", "\uDE00", "\u200F", "\uFFFC",
            ",", "<b>", "</b>", "<br>", "<i a='B. C'>", "&nbsp;", "&#46;", "%s", "{n, plural, one {", "}", "www.",
        ];
        var random = new Random(1);
        for (int trial = 0; trial < 20_000; trial++)
        {
            string text = string.Concat(random.GetItems(pieces, random.Next(14)));
            Token[] sentences = SentenceSplitter.General.Split(text);
            string[] parts = [.. sentences.Select(sentence => text[sentence.Start..sentence.End])];
            Assert.Equal(string.Concat(Tokenizer.Fields(text)), string.Concat(parts.SelectMany(Tokenizer.Fields)));
            Assert.DoesNotContain(parts, part => part == "" || part != part.Trim());
            foreach (int end in sentences.SkipLast(1).Select(sentence => sentence.End))
            {
                Assert.False(char.IsSurrogatePair(text, end - 1), text);
                Assert.DoesNotContain(CodeLexer.Read(text).Codes, code => code.Start < end && end < code.End);
            }
        }
    }

    /// <summary>Quadratic time would outlast anyone's patience.</summary>
    [Theory]
    [InlineData("… - ")]
    [InlineData("a.")]
    [InlineData("1. ")]
    [InlineData("。\"a")]
    [InlineData(".[1]")]
    [InlineData("A. <br>")]
    public async Task A_long_run_of_stops_is_read_to_its_end(string unit)
    {
        string text = $"Start {string.Concat(Enumerable.Repeat(unit, 100_000))} End";
        Token[] sentences = await Mtprep.OnOwnThread(() => SentenceSplitter.General.Split(text)).WaitAsync(Mtprep.Patience);
        Assert.Equal(text.Length, sentences[^1].End);
    }

    private static void AssertSplit(string marked) =>
        Assert.Equal(marked, Marked(Plain(marked), SentenceSplitter.General.Split(Plain(marked))));

    private static string Plain(string marked) => marked.Replace("¦", "", StringComparison.Ordinal);

    private static string Marked(string text, Token[] sentences) =>
        sentences.SkipLast(1).Reverse().Aggregate(text, (marked, sentence) => marked.Insert(sentence.End, "¦"));
}
