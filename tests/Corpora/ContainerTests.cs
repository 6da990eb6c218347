using System.IO.Compression;
using System.IO.Hashing;
using System.Text;
using System.Text.Json;
using MtPrep.Corpora.Formats;
using MtPrep.Corpora.Records;
using Parquet;
using Parquet.Serialization;
using static MtPrep.Tests.Packing;

namespace MtPrep.Tests;

/// <summary>The fixtures hold the model-written <c>pairs.txt</c>, as the programs in their names wrote it.</summary>
public sealed class ContainerTests : IDisposable
{
    private static readonly byte[] Bars = Fixture("pairs.txt");
    private static readonly string[][] Pairs =
    [
        .. Encoding.UTF8.GetString(Bars).Split('\n')[..^1].Select(line => line.Split(" ||| ")),
    ];
    private static readonly byte[] French = Bytes(string.Concat(Pairs.Select(pair => pair[0] + "\n")));
    private static readonly byte[] English = Bytes(string.Concat(Pairs.Select(pair => pair[1] + "\n")));
    private static readonly byte[] Note = Bytes("Model-written pairs.\n");

    private readonly CorpusFolder _corpora = new();

    public static Dictionary<string, Func<byte[]>> Files { get; } =
        new()
        {
            ["pairs.tar.gz"] = () => Gzip(Tar(("./data/pairs.txt", Bars), ("README.md", Note))),
            ["sides.tar.bz2"] = () => Bzip2(Tar(("train.en.gz", Gzip(English)), ("train.fr.gz", Gzip(French)))),
            ["opus.zip"] = () =>
                Zip(("README", Note), ("LICENSE", Note), ("B.en-fr.en", English), ("B.en-fr.fr", French), ("B.en-fr.xml", Note)),
            ["folders.zip"] = () => Zip(("en/a.txt", English), ("fr/a.txt", French), ("__MACOSX/en/._a.txt", Note)),
            ["table.zip"] = () => Zip(("../../pairs.parquet", Fixture("duckdb.parquet"))),
            ["joined.bz2"] = () => [.. Bzip2(Bars[..999]), .. Bzip2(Bars[999..])],
            ["joined.gz"] = () => [.. Gzip(Bars[..999]), .. Gzip(Bars[999..]), .. new byte[512]],
            ["checked.gz"] = () => WithHeaderChecksum(Gzip(Bars)),
            ["skippable.zst"] = () => [0x5A, 0x2A, 0x4D, 0x18, 1, 0, 0, 0, 7, .. Zstd(Bars)],
            ["array.txt"] = () =>
                JsonSerializer.SerializeToUtf8Bytes(
                    Pairs.Select(pair => new { translation = new { en = pair[1], fr = pair[0] } })
                ),
            ["workbook.xlsx.gz"] = () => Gzip(Fixture("libreoffice.xlsx")),
        };

    public static TheoryData<string> Names =>
    [
        .. Files.Keys, "long.txt.zst", "two-parts.txt.xz", "arrow-nested.parquet", "arrow-delta.parquet", "duckdb.parquet",
        "libreoffice.xlsx", "xlsxwriter.xlsx",
    ];

    private static string Expected => string.Join('¦', Pairs.Select(pair => $"{pair[0]}={pair[1]}"));

    public static byte[] ContentOf(string name) => Files.TryGetValue(name, out Func<byte[]>? make) ? make() : Fixture(name);

    public void Dispose() => _corpora.Dispose();

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_container_gives_the_same_pairs(string name)
    {
        Assert.Equal(Expected, _corpora.Pairs(name, ContentOf(name), "fr>"));
        Assert.Equal([_corpora.Scratch[name]], Directory.GetFileSystemEntries(_corpora.Scratch.Folder));
        Assert.DoesNotContain(_corpora.Heard.Warnings, warning => !warning.Contains("passed over"));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_container_that_is_cut_short_is_refused(string name)
    {
        byte[] bytes = ContentOf(name);
        Assert.Matches("cut short|not a JSON object", _corpora.Refusal(name, bytes[..(bytes.Length * 2 / 3)], "fr>"));
    }

    [Theory]
    [InlineData(0x85)] // A number that never ends.
    [InlineData(0x19)] // Lists within lists.
    [InlineData(0x1C)] // Structs within structs.
    public void A_Parquet_footer_without_end_is_refused(byte filling)
    {
        byte[] footer = [.. Enumerable.Repeat(filling, 1 << 20)];
        byte[] file = [.. "PAR1\x15\0"u8, .. footer, .. BitConverter.GetBytes(footer.Length), .. "PAR1"u8];
        Assert.Contains("the Parquet file is damaged", _corpora.Refusal("c.parquet", file));
    }

    [Fact]
    public async Task A_Parquet_page_header_without_end_is_refused()
    {
        byte[] file = await ParquetOf(new string('a', 1 << 21), "one");
        byte[] listsWithinLists = [0x15, 0, 0xF9, .. Enumerable.Repeat<byte>(0x19, 1 << 20)];
        listsWithinLists.CopyTo(file, "PAR1".Length);
        Assert.Contains("the Parquet file is damaged", _corpora.Refusal("c.parquet", file));
    }

    [Fact]
    public async Task Parquet_text_that_is_not_UTF_8_is_refused_with_its_row()
    {
        byte[] file = await ParquetOf("un chat", "a cat");
        file.AsSpan().Replace((byte)'h', (byte)0xE9);
        Assert.Contains("c.parquet:1: 'fr' is not UTF-8", _corpora.Refusal("c.parquet", file));
    }

    [Theory]
    [InlineData(CompressionMethod.Lzo)]
    [InlineData(CompressionMethod.LZ4)]
    public async Task Parquet_in_a_codec_that_the_library_lacks_is_not_supported(CompressionMethod codec)
    {
        byte[] file = await ParquetOf("un chat", "a cat");

        // In the footer, the codec follows the column's path.
        file[file.AsSpan().LastIndexOf("fr\x15\0"u8) + 3] = (byte)(2 * (int)codec);
        Assert.Matches("Parquet file is not supported.*Write it again", _corpora.Refusal("c.parquet", file));
    }

    [Fact]
    public void A_Parquet_column_of_a_type_that_the_library_lacks_is_no_obstacle() =>
        Assert.Equal("un chat=a cat¦deux chiens=two dogs", _corpora.Pairs("c.parquet", Fixture("arrow-float16.parquet")));

    [SlowFact]
    public void Containers_give_the_same_links_from_a_pipe()
    {
        string[] names = ["pairs.txt", "opus.zip", "sides.tar.bz2", "arrow-nested.parquet", "libreoffice.xlsx"];
        string[] LinksOf(string name) =>
            _corpora
                .Scratch.Shell($"cat '{_corpora.Scratch.Write(name, ContentOf(name))}' | mtprep align --source-language fr")
                .Lines;

        string[] links = Assert.Single(names.Select(LinksOf).DistinctBy(lines => string.Join('\n', lines)));
        Assert.Equal(Pairs.Length - 2, links.Count(line => line != ""));
    }

    [Fact]
    public void Several_members_are_listed_and_a_path_into_the_archive_picks()
    {
        (string, byte[])[] members =
        [
            ("a/test.tsv", Bytes("un\tone\n")),
            ("a/train.tsv", Bytes("deux\ttwo\n")),
            ("x.en", English),
            ("x.fr", French),
        ];
        Assert.Matches(
            "has 4 members: a/test.tsv, a/train.tsv, x.en, x.fr. Pick .*'.*c.tar.gz/a/test.tsv'",
            _corpora.Refusal("c.tar.gz", Gzip(Tar(members)))
        );
        Assert.Equal("deux=two", _corpora.PairsAt("c.tar.gz/a/train.tsv"));
        Assert.Equal("un=one¦deux=two", _corpora.PairsAt("c.tar.gz/*.tsv"));
        Assert.Equal(Expected, _corpora.PairsAt("c.tar.gz/x.*", ">en"));
        Assert.Equal(
            Expected,
            _corpora.Pairs(new() { Source = [_corpora.Scratch["c.tar.gz/x.fr"]], Target = [_corpora.Scratch["c.tar.gz/x.en"]] })
        );
        Assert.Contains(
            "has no member 'dev.tsv'",
            Assert.Throws<InputException>(() => _corpora.PairsAt("c.tar.gz/dev.tsv")).Message
        );
    }

    [Theory]
    [InlineData("ber", "kab")]
    [InlineData("kab", "ber")]
    [InlineData("en", "zh_yue")]
    public void An_OPUS_name_declares_its_languages_even_if_they_are_not_listed(string source, string target)
    {
        string stem = $"Tatoeba.{source}-{target}";
        byte[] zip = Zip(($"{stem}.{source}", Bytes("a\n")), ($"{stem}.{target}", Bytes("b\n")), ($"{stem}.xml", Note));
        Assert.Equal("a=b", _corpora.Pairs("c.zip", zip));
        Assert.Equal("b=a", _corpora.Pairs("c.zip", zip, $"{target}>"));
        Assert.Contains("Correct `source_language` and `target_language`", _corpora.Refusal("c.zip", zip, "fr>de"));
    }

    [Fact]
    public void Members_that_may_be_unlisted_languages_ask_for_the_language_flags()
    {
        byte[] zip = Zip(("train.ber", Bytes("a\n")), ("train.kab", Bytes("b\n")));
        Assert.Contains("If ber, kab are languages, name two with `source_language`", _corpora.Refusal("c.zip", zip));
        Assert.Equal("b=a", _corpora.Pairs("c.zip", zip, "kab>ber"));
    }

    [Theory]
    [InlineData("c.zip")]
    [InlineData("c.tar")]
    [InlineData("c.tar.gz")]
    public void Many_members_are_read_in_the_order_of_their_names_without_opening_the_archive_for_each(string name)
    {
        int[] numbers = [.. Enumerable.Range(100, 200)];
        (string, byte[])[] members = [.. numbers.Reverse().Select(n => ($"{n}.txt", Bytes($"un ||| {n}\n")))];
        byte[] archive = name == "c.zip" ? Zip(members) : name == "c.tar" ? Tar(members) : Gzip(Tar(members));
        string path = _corpora.Scratch.Write(name, archive);
        List<string> targets = [];
        foreach (TextPair pair in new CorpusFiles(new ReadingOptions(), _corpora.Heard).Read($"{path}/*"))
        {
            targets.Add(pair.Target);
            if (targets.Count == 10)
            {
                File.Delete(path);
            }
        }

        Assert.Equal(numbers.Select(n => $"{n}"), targets);
    }

    [Fact]
    public void Several_sheets_are_listed_and_a_path_into_the_workbook_picks()
    {
        (string Name, byte[] Content)[] parts = Unzip(Fixture("xlsxwriter.xlsx"));
        byte[] table = parts.Single(part => part.Name.EndsWith("sheet2.xml", StringComparison.Ordinal)).Content;
        byte[] twice = Zip(
            parts.Select(part => part.Name.EndsWith("sheet1.xml", StringComparison.Ordinal) ? (part.Name, table) : part)
        );
        Assert.Contains("2 sheets with tables: Cover, Pairs", _corpora.Refusal("c.xlsx", twice));
        Assert.Equal(Expected, _corpora.PairsAt("c.xlsx/Pairs", "fr>"));
        Assert.Equal($"{Expected}¦{Expected}", _corpora.PairsAt("c.xlsx/*", "fr>"));
    }

    [Fact]
    public void A_changed_byte_in_a_zip_is_found()
    {
        byte[] zip = Zip(CompressionLevel.NoCompression, ("pairs.txt", Bars));
        zip[zip.AsSpan().IndexOf("the"u8)] = (byte)'x';
        Assert.Contains("damaged", _corpora.Refusal("c.zip", zip));
    }

    [Fact]
    public void A_gzip_file_that_is_cut_anywhere_is_refused()
    {
        byte[] member = Gzip(Bytes("un ||| one\ndeux ||| two\n"));
        byte[] file = [.. member, .. member];
        IEnumerable<int> cuts = Enumerable.Range(2, file.Length - 2).Except([member.Length]);
        Assert.All(cuts, cut => Assert.Contains("damaged or cut short", _corpora.Refusal("c.gz", file[..cut])));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(20_000)]
    public void Plain_lines_after_gzip_data_get_a_warning(int lines)
    {
        Assert.Equal(
            Expected,
            _corpora.Pairs("c.gz", [.. Gzip(Bars), .. Bytes(string.Concat(Enumerable.Repeat("a ||| b\n", lines)))])
        );
        Assert.Contains("goes on after its gzip data", Assert.Single(_corpora.Heard.Warnings));
    }

    [Fact]
    public void What_expands_past_the_limit_is_refused_before_it_is_read()
    {
        byte[] large = new byte[80 << 20];
        Array.Fill(large, (byte)'\n');
        Assert.Contains("more than 200 times", _corpora.Refusal("c.zip", Zip(("pairs.txt", large))));
        Assert.Contains("more than 200 times", _corpora.Refusal("c.tar.zst", Zstd(Tar(("pairs.txt", large)))));
        Assert.Contains(
            "more than 200 times",
            _corpora.Refusal("c.xlsx", Zip([.. Unzip(Fixture("libreoffice.xlsx")), ("xl/x.xml", large)]))
        );
    }

    [Fact]
    public void A_sheet_past_the_last_row_is_refused()
    {
        static byte[] Stretch(byte[] part) =>
            Bytes(Encoding.UTF8.GetString(part).Replace("<row r=\"121\"", "<row r=\"2000000000\""));
        byte[] workbook = Zip(Unzip(Fixture("libreoffice.xlsx")).Select(part => (part.Name, Stretch(part.Content))));
        Assert.Contains("past the limit", _corpora.Refusal("c.xlsx", workbook));
    }

    [Fact]
    public void A_JSON_array_streams_past_the_limit_of_a_line_and_knows_its_lines()
    {
        string objects = string.Concat(Enumerable.Repeat("{\"fr\": \"un\", \"en\": \"one\"},", 200_000));
        Assert.Equal(200_001, _corpora.Pairs("c.json", $"[{objects}{{\"en\": \"\", \"fr\": \"\"}}]").Split('¦').Length);
        Assert.Contains("c.json:3: has no key 'en'", _corpora.Refusal("c.json", $"[\n{objects}\n{{\"fr\": \"\"}}]"));
    }

    private static byte[] WithHeaderChecksum(byte[] gzip)
    {
        byte[] header = [.. gzip[..3], 2, .. gzip[4..10]];
        return [.. header, .. Crc32.Hash(header)[..2], .. gzip[10..]];
    }

    /// <summary>One row, with no compression.</summary>
    private static async Task<byte[]> ParquetOf(string french, string english)
    {
        var file = new MemoryStream();
        var options = new ParquetOptions { CompressionMethod = CompressionMethod.None };
        await ParquetSerializer.SerializeAsync([new { fr = french, en = english }], file, options);
        return file.ToArray();
    }
}
