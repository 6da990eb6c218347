using System.Text;
using MtPrep.Corpora.Input;
using static MtPrep.Tests.Packing;

namespace MtPrep.Tests;

/// <summary>All text here is model-written.</summary>
public sealed class EncodingTests : IDisposable
{
    private readonly CorpusFolder _corpora = new();

    public static TheoryData<string, string> Samples => new()
    {
        { "windows-1250", "Včera večer přijel můj bratr z Brna. Říkal, že „cesta byla příliš dlouhá“ a že chce zůstat." },
        { "windows-1250", "Wczoraj wieczorem mój brat przyjechał z Łodzi. Mówił, że podróż była męcząca i że chce zostać." },
        { "windows-1251", "Вчера вечером мой брат приехал из города. Он сказал, что дорога была «слишком долгой»." },
        { "windows-1251", "Учора ввечері мій брат приїхав із міста. Він сказав, що дорога була надто довгою." },
        { "windows-1252", "Hier soir, mon frère est arrivé à L'Haÿ-les-Roses. Il a dit que la route était « très longue »." },
        { "windows-1252", "Gestern Abend kam mein Bruder aus Köln zurück. Er sagte, die Straße sei „viel zu überfüllt“." },
        { "windows-1252", "Mijn broer is gisteren uit België gekomen. Hij heeft ideeën over het beëindigen van de reis." },
        { "windows-1252", "My brother’s train didn’t come. “It’s late,” he said—and it’s cost him £5." },
        { "windows-1254", "Dün akşam kardeşim İstanbul’dan geldi. Yolun “çok uzun” olduğunu ve ışıkları gördüğünü söyledi." },
        { "shift_jis", "昨日の夜、弟が東京から帰ってきました。道がとても長かったので、しばらくここにいたいと言っています。" },
        { "gb18030", "昨天晚上我的弟弟从北京回来了。他说路上的时间太长，想在这里多住几天。" },
    };

    public void Dispose() => _corpora.Dispose();

    [Theory]
    [MemberData(nameof(Samples))]
    public void Short_long_and_late_text_in_a_code_page_gives_the_pairs_of_its_UTF8_twin(string encoding, string text)
    {
        string line = $"{text} ||| My brother came last night.\n";
        string ascii = Repeat("un ||| one\n", 12_000);

        // The last has its first letters just before the end of a read.
        Assert.All([line, Repeat(line, 2000), ascii + line, ascii[..65_527] + Repeat(line, 3)], file =>
        {
            _corpora.Heard.Warnings.Clear();
            Assert.Equal(_corpora.Pairs("twin", file), _corpora.Pairs("c", Encodings.Find(encoding)!.GetBytes(file)));
            Assert.Contains("`encoding`", Assert.Single(_corpora.Heard.Warnings));
        });
    }

    [Fact]
    public void Align_gives_the_links_of_the_UTF8_twin_and_a_warning_that_names_the_flag()
    {
        _corpora.Scratch.Write("c", Encodings.Western.GetBytes(File.ReadAllText(Repository.Sample)));
        Outcome legacy = _corpora.Scratch.Run("align", "-i", "c");
        Assert.Equal(_corpora.Scratch.Run("align", "-i", Repository.Sample).Lines, legacy.Lines);
        Assert.Matches("read as windows-1252.* --encoding", legacy.Errors);
    }

    [Theory]
    [InlineData("gbk", "中文")]
    [InlineData("gbk", "你好，世界")]
    [InlineData("gbk", "好")]
    [InlineData("big5", "中文測試")]
    [InlineData("shift_jis", "こんにちは")]
    [InlineData("shift_jis", "テスト")]
    [InlineData("euc-kr", "안녕")]
    [InlineData("windows-1251", "кот")]
    [InlineData("windows-1253", "καλά")]
    [InlineData("windows-1250", "szkoła")]
    public void One_word_is_too_little_for_a_sure_guess_so_its_line_and_the_remedy_are_named(string encoding, string text)
    {
        byte[] bytes = Encodings.Find(encoding)!.GetBytes($"one ||| one\ntwo ||| {text}\nthree ||| three\n");
        string message = Record.Exception(() => _corpora.Pairs("c", bytes))?.Message ?? Assert.Single(_corpora.Heard.Warnings);
        Assert.Matches("(c:2:|in line 2,) .*`encoding`", message);
        Assert.Contains(text, _corpora.Pairs(new() { Input = [_corpora.Scratch["c"]], Encoding = encoding }));
    }

    [Theory]
    [InlineData("«\u00A0Été créée à l’école… çà et là\u00A0» : 5\u00A0€, 20\u00A0°C, ±½")]
    [InlineData("À L’ÉCOLE DU CAFÉ\u00A0: n°\u00A01")]
    [InlineData("ações, ¿Él? ¡Sí! 1.ª, größer, „Äußerst“, §§ 3")]
    [InlineData("þýðing, þú, hääyö, blåbærsyltetøy, L'Haÿ")]
    [InlineData("L'Haÿ-les-Roses")]
    [InlineData("Il est à moi.")]
    [InlineData("La contraseña no es correcta")]
    [InlineData("5\u00A0km")]
    [InlineData("Viel Spaß… ||| y\nschön")]
    public void Western_text_is_read_with_a_warning_that_names_the_line(string text)
    {
        string file = $"a ||| b\n{text} ||| x\n";
        Assert.Equal(_corpora.Pairs("twin", file), _corpora.Pairs("c", Encodings.Western.GetBytes(file)));
        Assert.Contains($"is not UTF-8 in line {file.Count('\n')}", Assert.Single(_corpora.Heard.Warnings));
    }

    [Theory]
    [InlineData("привет ||| hello\n", 0xFF)]
    [InlineData("你好 ||| hello\n", 0xE9)]
    [InlineData("été ||| summer\n", 0xC3)]
    [InlineData("c’est ||| it is\n", 0xE9)]
    public void A_stray_byte_in_UTF8_is_an_error_at_its_line(string line, byte stray)
    {
        byte[] bytes = [.. Bytes(Repeat(line, 30)), stray, .. Bytes(Repeat(line, 20))];
        Assert.Contains("c:31: is not valid UTF-8", _corpora.Refusal("c", bytes));
        Assert.Empty(_corpora.Heard.Warnings);
    }

    [Fact]
    public void A_stray_byte_before_the_first_accent_is_named_too() =>
        Assert.Contains(
            "c:3: is UTF-8, and line 2 is not",
            _corpora.Refusal("c", [.. "a ||| b\nc"u8, 0xE9, .. " ||| d\nя ||| I\n"u8])
        );

    [Fact]
    public void A_late_byte_that_the_guessed_encoding_lacks_is_an_error_at_its_line()
    {
        byte[] start = Encodings.Western.GetBytes(Repeat("le cœur a ses raisons, dit-il à l’école ||| x\n", 4000));
        Assert.Contains("c:4001: is not valid windows-1252", _corpora.Refusal("c", [.. start, 0x81, .. " ||| y\n"u8]));
    }

    [Theory]
    [InlineData("utf-16le")]
    [InlineData("utf-16be")]
    [InlineData("utf-32le")]
    [InlineData("utf-32be")]
    public void Unicode_with_no_mark_is_recognised_in_any_script(string encoding) =>
        Assert.All(["一个人在一楼。", "ગુજરાત", "привет"], text => Assert.Equal(
            $"{text}=one person", _corpora.Pairs("c", Encoding.GetEncoding(encoding).GetBytes($"{text} ||| one person\n"))));

    private static string Repeat(string line, int count) => string.Concat(Enumerable.Repeat(line, count));
}
