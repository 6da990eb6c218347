using MtPrep.Corpora.Input;
using static MtPrep.Tests.Packing;

namespace MtPrep.Tests;

public sealed class EncodingTests : IDisposable
{
    private readonly CorpusFolder _corpora = new();

    public void Dispose() => _corpora.Dispose();

    [Theory]
    [InlineData("привет ||| hello\n", 0xFF)]
    [InlineData("你好 ||| hello\n", 0xE9)]
    [InlineData("été ||| summer\n", 0xC3)]
    [InlineData("un ||| one\n", 0xFF)]
    public void A_stray_byte_in_UTF8_is_an_error_at_its_line(string line, byte stray)
    {
        byte[] Lines(int count) => Bytes(string.Concat(Enumerable.Repeat(line, count)));
        Assert.Contains("c:31: is not valid UTF-8", _corpora.Refusal("c", [.. Lines(30), stray, .. Lines(20)]));
        Assert.Empty(_corpora.Heard.Warnings);
    }

    [Fact]
    public void A_stray_byte_before_the_first_accent_is_named_too() =>
        Assert.Contains(
            "c:3: is UTF-8, and line 2 is not",
            _corpora.Refusal("c", [.. "a ||| b\nc"u8, 0xE9, .. " ||| d\nя ||| I\n"u8])
        );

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
    public void A_few_lines_of_another_code_page_are_not_taken_for_Windows_1252(string encoding, string text)
    {
        byte[] bytes = Encodings.Find(encoding)!.GetBytes($"one ||| one\ntwo ||| {text}\nthree ||| three\n");
        Assert.Matches("c:2: .*--encoding", _corpora.Refusal("c", bytes));
        Assert.Contains(text, _corpora.Pairs(new() { Input = [_corpora.Scratch["c"]], Encoding = encoding }));
    }

    [Theory]
    [InlineData("«\u00A0Été créée à l’école… çà et là\u00A0» : 5\u00A0€, 20\u00A0°C, ±½")]
    [InlineData("À L’ÉCOLE DU CAFÉ\u00A0: n°\u00A01")]
    [InlineData("ações, ¿Él? ¡Sí! 1.ª, größer, „Äußerst“, §§ 3")]
    [InlineData("þýðing, þú, hääyö, blåbærsyltetøy, L'Haÿ")]
    public void Western_text_is_read_with_a_warning_that_names_the_line(string text)
    {
        Assert.Equal($"a=b¦{text}=x", _corpora.Pairs("c", Encodings.Western.GetBytes($"a ||| b\n{text} ||| x\n")));
        Assert.Contains("is not UTF-8 in line 2", Assert.Single(_corpora.Heard.Warnings));
    }
}
