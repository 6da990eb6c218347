using System.IO.Compression;
using System.Text;
using MtPrep.Pipeline.Corpus;
using MtPrep.Text.Corpora;
using MtPrep.Text.Formats;
using MtPrep.Text.Input;
using MtPrep.Text.Tokens;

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
        ["gzip"] = text => Compress(text, stream => new GZipStream(stream, CompressionLevel.Fastest)),
        ["zstd"] = text => Compress(text, stream => new ZstdSharp.CompressionStream(stream)),
    };

    private readonly Scratch _scratch = new();
    private readonly Heard _heard = new();

    public static TheoryData<string> Names => [.. SavedCorpora.Files.Keys];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [MemberData(nameof(Names))]
    public void Every_way_of_saving_a_format_gives_the_same_pairs(string name) =>
        Assert.All(Savings, saving =>
            Assert.Equal(
                SavedCorpora.Pairs,
                Read(
                        new CorpusOptions
                        {
                            Input = [_scratch.Write(name, saving.Value(SavedCorpora.Files[name]))],
                            SourceLanguage = "fr",
                        }
                    )
                    .Select(pair => (Characters.Compose(pair.Source), Characters.Compose(pair.Target)))
            )
        );

    [Theory]
    [InlineData("fr.po", "fr.po:6: passed over 1 fuzzy entries")]
    [InlineData("one.xlf", "one.xlf:4: passed over 2 untranslated units")]
    [InlineData("memory.tmx", "memory.tmx:6: passed over 1 units")]
    [InlineData("titled.csv", "titled.csv:1: passed over 1 title rows")]
    public void What_is_passed_over_is_counted(string name, string warning)
    {
        Read(name, SavedCorpora.Files[name]);
        Assert.Contains(_heard.Warnings, heard => heard.Contains(warning));
    }

    [Fact]
    public void Stray_control_characters_and_quotes_shift_nothing()
    {
        Assert.Equal(
            ["a\rb\u2028c\u0085d\fe\0f", "g"],
            Read("c.txt", "a\rb\u2028c\u0085d\fe\0f ||| x\ng ||| y\n\u001A").Select(pair => pair.Source)
        );
        Assert.Equal(
            ["\"Hello", "bye\"", "\"Yes.\""],
            Read("c.tsv", "\"Hello\tBonjour\nbye\"\tsalut\n\"Yes.\"\tOui.\n").Select(pair => pair.Source)
        );
    }

    [Fact]
    public void Globs_pair_files_in_order_and_NAACL_markup_is_dropped()
    {
        Array.ForEach(
            [("b.fr", "<s snum=02> deux </s>\n\n"), ("a.fr", "un"), ("b.en", "<s snum=2> two </s>"), ("a.en", "one\n")],
            file => _scratch.Write(file.Item1, file.Item2)
        );
        Assert.Equal(
            [("un", "one"), ("deux", "two")],
            Read(new CorpusOptions { Source = [_scratch["*.fr"]], Target = [_scratch["?.en"]] })
                .Select(pair => (pair.Source, pair.Target))
        );
    }

    [Fact]
    public void Columns_and_an_encoding_can_be_named()
    {
        string path = _scratch.Write(
            "c.csv",
            Encodings.Find("cp1251")!.GetBytes("mine,yours,theirs\nздравствуйте,hello,salut\n")
        );
        Assert.Contains(
            "c.csv:2: the file is neither",
            Assert.Throws<InputException>(() => Read(new CorpusOptions { Input = [path] })).Message
        );
        TextPair pair = Assert.Single(
            Read(
                new CorpusOptions
                {
                    Input = [path],
                    Encoding = "windows-1251",
                    Columns = ["3,Mine"],
                }
            )
        );
        Assert.Equal(("salut", "здравствуйте"), (pair.Source, pair.Target));
    }

    [Theory]
    [InlineData("c.tsv", "un\tone\teins\n", "c.tsv:1: 3 columns, expected 2. Pick two with --columns")]
    [InlineData("c.csv", "un,one\ndeux, trois,two\nquatre,four\n", "c.csv:2: 3 columns, expected 2")]
    [InlineData("c.csv", "un,one\n\"deux,two\ntrois,three\n", "c.csv:2: a quoted field is not closed")]
    [InlineData("c.csv", "fr,en,de\nun,one,eins\n", "has the languages fr, en, de")]
    [InlineData("c.csv", "un\ndeux\n", "c.csv:1: no row has two filled columns")]
    [InlineData("c.jsonl", "{\"a\": \"x\", \"b\": \"y\"}\n{\"a\": \"x\"}\n", "c.jsonl:2: has no key 'b'")]
    [InlineData("c.json", "[\n{}\n]", "c.json:1: not a JSON object")]
    [InlineData("c.po", "msgid \"a\"\nmsgstr \"b\n", "c.po:2:")]
    [InlineData("c.po", "msgid \"a\"\n", "c.po:1: the file ends before")]
    [InlineData("c.tmx", "<tmx>\n<body><tu></body></tmx>", "c.tmx:2: not well-formed XML")]
    [InlineData(
        "c.tmx",
        "<!DOCTYPE tmx [<!ENTITY x SYSTEM \"other.txt\">]><tmx><tu><tuv lang='a'><seg>&x;</seg></tuv></tu></tmx>",
        "external entity"
    )]
    [InlineData("c.xlsx", "PK\u0003\u0004", "save it as CSV")]
    public void An_ambiguous_or_broken_file_is_refused_with_the_cause(string name, string text, string message)
    {
        _scratch.Write("other.txt", "must not be read");
        Assert.Contains(message, Assert.Throws<InputException>(() => Read(name, text)).Message);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(20_000)]
    public void A_file_in_two_encodings_is_refused_at_the_line(int linesBetween)
    {
        byte[] between = Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat("a ||| b\n", linesBetween)));
        (byte[] modern, byte[] legacy) = (Encoding.UTF8.GetBytes("été ||| x\n"), Encodings.Western.GetBytes("été ||| x\n"));
        string ErrorFor(byte[] bytes) =>
            Assert.Throws<InputException>(() => Read(new CorpusOptions { Input = [_scratch.Write("c", bytes)] })).Message;
        Assert.Contains($"c:{linesBetween + 2}: ", ErrorFor([.. legacy, .. between, .. modern]));
        Assert.Contains("--encoding", ErrorFor([.. modern, .. between, .. legacy]));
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
    public void Real_files_load_whole(string name, string? other, int pairs)
    {
        string[] path = [Repository.Data($"formats/{name}")];
        List<TextPair> read = Read(
            other is null
                ? new CorpusOptions { Input = path }
                : new CorpusOptions { Source = path, Target = [Repository.Data($"formats/{other}")] }
        );
        Assert.Equal(pairs, read.Count);
        Assert.DoesNotContain(read, pair =>
            (pair.Source + pair.Target).AsSpan().ContainsAny("\r\n\uFFFD") || pair.Source.Contains("snum")
        );
    }

    private static byte[] Compress(string text, Func<Stream, Stream> compressor)
    {
        var bytes = new MemoryStream();
        using (Stream stream = compressor(bytes))
        {
            stream.Write(Encoding.UTF8.GetBytes(text));
        }

        return bytes.ToArray();
    }

    private List<TextPair> Read(string name, string text) => Read(new CorpusOptions { Input = [_scratch.Write(name, text)] });

    private List<TextPair> Read(CorpusOptions options)
    {
        using IRecordReader<TextPair> reader = CorpusReaders.Open(options, _heard);
        return [.. reader.Records()];
    }
}
