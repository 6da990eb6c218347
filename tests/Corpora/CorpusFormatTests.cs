using System.Text;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Records;
using MtPrep.Pipeline.Reading;
using MtPrep.Text.Unicode;

namespace MtPrep.Tests;

public sealed class CorpusFormatTests : IDisposable
{
    private static readonly Dictionary<string, Func<string, byte[]>> Savings = new()
    {
        ["UTF-8"] = Encoding.UTF8.GetBytes,
        ["UTF-8 with a mark, CRLF"] = text => Encoding.UTF8.GetBytes("\uFEFF" + text.Replace("\n", "\r\n")),
        ["CR, no last newline"] = text => Encoding.UTF8.GetBytes(text.TrimEnd().Replace('\n', '\r')),
        ["UTF-16 LE with a mark"] = text => Encoding.Unicode.GetBytes("\uFEFF" + text),
        ["UTF-16 LE"] = Encoding.Unicode.GetBytes,
        ["UTF-16 BE"] = Encoding.BigEndianUnicode.GetBytes,
        ["UTF-32 LE with a mark"] = text => Encoding.UTF32.GetBytes("\uFEFF" + text),
        ["UTF-32 BE"] = new UTF32Encoding(bigEndian: true, byteOrderMark: false).GetBytes,
        ["Windows-1252"] = Encodings.Western.GetBytes,
        ["decomposed"] = text => Encoding.UTF8.GetBytes(text.Normalize(NormalizationForm.FormD)),
        ["gzip"] = text => Packing.Gzip(Packing.Bytes(text)),
        ["zstd"] = text => Packing.Zstd(Packing.Bytes(text)),
    };

    private readonly Scratch _scratch = new();
    private readonly Heard _heard = new();

    public static TheoryData<string> Names => [.. SavedCorpora.Files.Keys];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [MemberData(nameof(Names))]
    public void Every_way_of_saving_a_format_gives_the_same_pairs(string name) =>
        Assert.All(Savings.Values, save =>
        {
            string path = _scratch.Write(name, save(SavedCorpora.Files[name]));
            List<TextPair> pairs = Read(new CorpusOptions { Input = [path], SourceLanguage = "fr" });
            Assert.Equal(
                SavedCorpora.Pairs,
                pairs.Select(pair => (NormalForms.Compose(pair.Source), NormalForms.Compose(pair.Target))));
        });

    [Theory]
    [InlineData("fr.po", "fr.po:6: passed over 1 fuzzy entries")]
    [InlineData("one.xlf", "one.xlf:8: passed over 2 untranslated units")]
    [InlineData("memory.tmx", "memory.tmx:9: passed over 1 units")]
    [InlineData("titled.csv", "titled.csv:1: passed over 1 title rows")]
    public void What_is_passed_over_is_counted(string name, string warning)
    {
        Read(name, SavedCorpora.Files[name]);
        Assert.Contains(_heard.Warnings, heard => heard.Contains(warning));
    }

    [Fact]
    public void Stray_control_characters_and_quotes_shift_nothing()
    {
        List<TextPair> withControls = Read("c.txt", "a\rb\u2028c\u0085d\fe\0f ||| x\ng ||| y\n\u001A");
        Assert.Equal(["a\rb\u2028c\u0085d\fe\0f", "g"], withControls.Select(pair => pair.Source));

        List<TextPair> withQuotes = Read("c.tsv", "\"Hello\tBonjour\nbye\"\tsalut\n\"Yes.\"\tOui.\n");
        Assert.Equal(["\"Hello", "bye\"", "\"Yes.\""], withQuotes.Select(pair => pair.Source));
    }

    [Fact]
    public void Globs_pair_files_in_order_and_NAACL_markup_is_dropped()
    {
        _scratch.Write("b.fr", "<s snum=02> deux </s>\n\n");
        _scratch.Write("a.fr", "un");
        _scratch.Write("b.en", "<s snum=2> two </s>");
        _scratch.Write("a.en", "one\n");

        List<TextPair> pairs = Read(new CorpusOptions { Source = [_scratch["*.fr"]], Target = [_scratch["?.en"]] });

        Assert.Equal([("un", "one"), ("deux", "two")], pairs.Select(pair => (pair.Source, pair.Target)));
    }

    [Fact]
    public void Columns_and_an_encoding_can_be_named()
    {
        byte[] cyrillic = Encodings.Find("cp1251")!.GetBytes("mine,yours,theirs\nздравствуйте,hello,salut\n");
        _scratch.Write("c.csv", cyrillic);

        var named = new CorpusOptions { Input = [_scratch["c.csv"]], Encoding = "windows-1251", Columns = ["3,Mine"] };
        TextPair pair = Assert.Single(Read(named));
        Assert.Equal("salut", pair.Source);
        Assert.Equal("здравствуйте", pair.Target);
        Assert.Empty(_heard.Warnings);
    }

    [Theory]
    [InlineData("c.tsv", "un\tone\teins\n", "c.tsv:1: 3 columns, expected 2. Pick two with `columns`")]
    [InlineData("c.csv", "un,one\ndeux, trois,two\nquatre,four\n", "c.csv:2: 3 columns, expected 2")]
    [InlineData("c.csv", "un,one\n\"deux,two\ntrois,three\n", "c.csv:2: a quoted field is not closed")]
    [InlineData("c.csv", "fr,en,de\nun,one,eins\n", "has the languages fr, en, de")]
    [InlineData("c.csv", "un\ndeux\n", "c.csv:1: no row has two filled columns")]
    [InlineData("c.jsonl", "{\"a\": \"x\", \"b\": \"y\"}\n{\"a\": \"x\"}\n", "c.jsonl:2: has no key 'b'")]
    [InlineData("c.json", "[\n7\n]", "c.json:2: not a JSON object")]
    [InlineData("c.po", "msgid \"a\"\nmsgstr \"b\n", "c.po:2:")]
    [InlineData("c.po", "msgid \"a\"\n", "c.po:1: the file ends before")]
    [InlineData("c.tmx", "<tmx>\n<body><tu></body></tmx>", "c.tmx:2: not well-formed XML")]
    [InlineData(
        "c.tmx",
        "<!DOCTYPE tmx [<!ENTITY x SYSTEM \"other.txt\">]><tmx><tu><tuv lang='a'><seg>&x;</seg></tuv></tu></tmx>",
        "external entity")]
    [InlineData("c.xlsx", "PK\u0003\u0004", "damaged or cut short")]
    public void An_ambiguous_or_broken_file_is_refused_with_the_cause(string name, string text, string message)
    {
        _scratch.Write("other.txt", "must not be read");
        Assert.Contains(message, ErrorFor(name, Encoding.UTF8.GetBytes(text)));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(20_000)]
    public void A_file_in_two_encodings_is_refused_at_the_line(int linesBetween)
    {
        byte[] between = Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat("a ||| b\n", linesBetween)));
        byte[] modern = Encoding.UTF8.GetBytes("été ||| x\n");
        byte[] legacy = Encodings.Western.GetBytes("été ||| x\n");
        Assert.Contains($"c:{linesBetween + 2}: ", ErrorFor("c", [.. legacy, .. between, .. modern]));
        Assert.Contains("`encoding`", ErrorFor("c", [.. modern, .. between, .. legacy]));
    }

    [Theory]
    [InlineData("gzip")]
    [InlineData("zstd")]
    public void A_compressed_file_that_is_cut_short_is_refused(string saving)
    {
        byte[] bytes = Savings[saving](File.ReadAllText(Repository.Sample));
        _scratch.Run("align", "-i", _scratch.Write("c", bytes[..^100])).Failed(1, "cut short");
    }

    [DataTheory]
    [InlineData("tatoeba.en-fr.tsv.gz", null, 142_787)]
    [InlineData("tico19.tmx", null, 3071)]
    [InlineData("validators.fr.xlf", null, 116)]
    [InlineData("wtforms.fr.po", null, 40)] // 36 entries, 4 with a plural
    [InlineData("python-tutorial.fr.po", null, 141)] // 164 entries, 10 fuzzy and 13 untranslated
    [InlineData("ntrex.fr", "ntrex.en", 1997)]
    [InlineData("trial.f", "trial.e", 37)]
    public void Real_files_load_whole(string name, string? targetName, int pairCount)
    {
        string path = Repository.Data($"formats/{name}");
        CorpusOptions options = targetName is null
            ? new() { Input = [path] }
            : new() { Source = [path], Target = [Repository.Data($"formats/{targetName}")] };

        List<TextPair> pairs = Read(options);

        Assert.Equal(pairCount, pairs.Count);
        Assert.DoesNotContain(pairs, pair => (pair.Source + pair.Target).AsSpan().ContainsAny("\r\n\uFFFD"));
        Assert.DoesNotContain(pairs, pair => pair.Source.Contains("snum"));
    }

    private string ErrorFor(string name, byte[] content)
    {
        var options = new CorpusOptions { Input = [_scratch.Write(name, content)] };
        return Assert.Throws<InputException>(() => Read(options)).Message;
    }

    private List<TextPair> Read(string name, string text) => Read(new CorpusOptions { Input = [_scratch.Write(name, text)] });

    private List<TextPair> Read(CorpusOptions options) => [.. CorpusReaders.Pairs(options, _heard)];
}
