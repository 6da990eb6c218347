using System.Text.Json;
using Parquet;
using Parquet.Serialization;

namespace MtPrep.Tests;

/// <summary>Hugging Face's records with a list of languages and a list of their texts.</summary>
public sealed class LanguageListTests : IDisposable
{
    private readonly CorpusFolder _corpora = new();

    public static TheoryData<string> Names => ["c.jsonl", "c.json", "c.parquet"];

    public void Dispose() => _corpora.Dispose();

    [Theory]
    [MemberData(nameof(Names))]
    public async Task The_flags_pick_two_languages_wherever_each_record_has_them(string name)
    {
        byte[] file = await FileOf(name, "de:eins en:one fr:un", "fr:deux en:two", "en:three es:tres fr:trois it:tre");
        Assert.Equal("un=one¦deux=two¦trois=three", _corpora.Pairs(name, file, "fr>en"));
        Assert.Empty(_corpora.Heard.Warnings);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public async Task Records_that_lack_a_language_and_further_translations_are_counted(string name)
    {
        byte[] file = await FileOf(name, null, "de:ein en:a", "", "en:a fr:un fr:une", "de:null en:two fr:deux", "en:x fr:null");
        Assert.Equal("un=a¦deux=two¦=x", _corpora.Pairs(name, file, "fr>en"));
        Assert.Collection(
            _corpora.Heard.Warnings,
            warning => Assert.Contains($"{name}:1: passed over 3 records that lack one of the two languages", warning),
            warning => Assert.Contains("passed over 1 further translations", warning)
        );
    }

    [Theory]
    [MemberData(nameof(Names))]
    public async Task Three_languages_need_flags_that_match(string name)
    {
        byte[] file = await FileOf(name, "de:eins en:one fr:un");
        Assert.Contains("has the languages de, en, fr. Pick two with `source_language`", _corpora.Refusal(name, file));
        Assert.Contains("no pair with es and en", _corpora.Refusal(name, file, "es>en"));
    }

    [Fact]
    public void Lists_of_different_lengths_are_an_error_at_their_line() =>
        Assert.Contains(
            "c.jsonl:1: lists 2 languages and 1 texts",
            _corpora.Refusal("c.jsonl", """{"translations": {"language": ["en", "fr"], "translation": ["un"]}}""")
        );

    /// <summary>Each record is given as <c>language:text</c> items. Parquet gets two records to a row group.</summary>
    private static async Task<byte[]> FileOf(string name, params string?[] texts)
    {
        static List<string?> Half(string text, int half) =>
            [.. text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(item => item.Split(':')[half]).Select(OrNull)];
        static string? OrNull(string text) => text == "null" ? null : text;

        var records = texts.Select(text => new
        {
            id = "a talk",
            translation = text is null ? null : new { language = Half(text, 0), translation = Half(text, 1) },
        });
        if (name != "c.parquet")
        {
            IEnumerable<string> lines = records.Select(record => JsonSerializer.Serialize(record));
            return Packing.Bytes(name == "c.json" ? $"[{string.Join(",\n", lines)}]" : string.Join('\n', lines));
        }

        var file = new MemoryStream();
        await ParquetSerializer.SerializeAsync(records, file, new ParquetOptions { RowGroupSize = 2 });
        return file.ToArray();
    }
}
