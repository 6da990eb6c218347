using System.IO.Compression;
using static MtPrep.Tests.Packing;

namespace MtPrep.Tests;

/// <summary>A damaged file must be made again, and one that is not supported must be converted. The message says which.</summary>
public sealed class DamageTests : IDisposable
{
    /// <summary>Longer than what is read at once, so that its text is parsed before its checksum is reached.</summary>
    private static readonly byte[] Bars =
        Bytes(string.Concat(Enumerable.Range(0, 9000).Select(n => $"le numéro {n} ||| number {n * 7919 % 10_007}\n")));

    private readonly CorpusFolder _corpora = new();

    public void Dispose() => _corpora.Dispose();

    [Theory]
    [InlineData("c.bz2")]
    [InlineData("c.gz")]
    [InlineData("c.zip")]
    [InlineData("stored.zip")]
    public void A_changed_byte_is_called_damage_and_not_a_fault_of_the_text(string name)
    {
        byte[] file = name switch
        {
            "c.bz2" => Bzip2(Bars),
            "c.gz" => Gzip(Bars),
            _ => Zip(name == "c.zip" ? CompressionLevel.Optimal : CompressionLevel.NoCompression, ("pairs.txt", Bars)),
        };
        Assert.All(Enumerable.Range(1, 20), step =>
        {
            byte[] changed = [.. file];
            changed[file.Length * step / 22] ^= 0x91;
            Assert.Contains("is damaged", _corpora.Refusal(name, changed));
        });
    }

    [Fact]
    public void A_fault_in_the_text_of_a_sound_file_is_still_reported_at_its_line() =>
        Assert.Contains("c.gz:2: no ' ||| '", _corpora.Refusal("c.gz", Gzip([.. "un ||| one\nalone\n"u8, .. Bars])));

    [Fact]
    public void A_zip_member_with_a_broken_header_is_damaged()
    {
        byte[] zip = Zip(("README", Bars), ("pairs.txt", Bars));
        zip[zip.AsSpan().LastIndexOf("PK\x03\x04"u8)] = 0;
        Assert.Contains("is damaged", _corpora.Refusal("c.zip", zip));
    }

    [Theory]
    [InlineData(12)] // bzip2
    [InlineData(14)] // LZMA
    [InlineData(93)] // zstd
    public void A_zip_member_of_another_compression_method_is_not_supported(byte method)
    {
        byte[] zip = Zip(("pairs.txt", Bars));
        zip[8] = zip[zip.AsSpan().LastIndexOf("PK\x01\x02"u8) + 10] = method;
        Assert.Matches("is not supported.*Unpack it with another program", _corpora.Refusal("c.zip", zip));
    }

    [Theory]
    [InlineData(new byte[] { 0x04, 0x22, 0x4D, 0x18, 0x64, 0x40, 0xA7 }, "Unpack it")]
    [InlineData(new byte[] { 0x41, 0x52, 0x52, 0x4F, 0x57, 0x31, 0, 0 }, "Save it as Parquet")]
    public void A_format_that_no_library_here_reads_is_not_supported(byte[] start, string wayRound) =>
        Assert.Contains($"not supported. {wayRound}", _corpora.Refusal("c", start));

    [Fact]
    public void Too_many_layers_of_compression_are_no_damage() =>
        Assert.Contains("not supported. Unpack it", _corpora.Refusal("c.gz", Gzip(Gzip(Gzip(Gzip(Bars))))));
}
