using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using static MtPrep.Tests.MadeDocx;

namespace MtPrep.Tests;

public sealed class DocxRefusalTests
{
    private static readonly byte[] OldContainer = [0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1, 0x1A, 0xE1];
    private static readonly MadeDocx Small = Of(R("Text"));

    [Fact]
    public void Another_kind_of_file_is_named()
    {
        Refuses("old .doc format", [.. OldContainer, .. Encoding.Unicode.GetBytes("WordDocument")]);
        Refuses("is encrypted", [.. OldContainer, .. Encoding.Unicode.GetBytes("EncryptedPackage")]);
        Refuses("is RTF", Packing.Bytes(@"{\rtf1 Text}"));
        Refuses("is empty", []);
        Refuses("not a zip archive", Packing.Bytes("Text"));
        Refuses("is a workbook", Packing.Fixture("xlsxwriter.xlsx"));
        Refuses("no Word document in it", Packing.Zip(("a.txt", [])));
    }

    [Fact]
    public void Damage_is_found_before_anything_is_translated()
    {
        byte[] bytes =
            Packing.Zip(CompressionLevel.NoCompression, [.. Packing.Unzip(Small.ToBytes()), ("a.png", Packing.Bytes("dots"))]);
        Refuses("damaged or cut short", bytes[..^30]);
        bytes[bytes.AsSpan().IndexOf("dots"u8)]++;
        Refuses("a.png: the compressed data is damaged", bytes);
        Refuses("a.docx/text/main.xml:1: is not well-formed", new MadeDocx("<w:p>").ToBytes());
    }

    [Fact]
    public void A_DTD_is_refused() =>
        Refuses("has a DTD", Small.ToBytes(xml => xml.Replace("<w:document", "<!DOCTYPE d [<!ENTITY e 'e'>]><w:document")));

    [Fact]
    public void Sizes_are_judged_before_anything_is_unpacked()
    {
        const int SizeInDirectory = 24;
        byte[] bytes = Small.ToBytes();
        BinaryPrimitives.WriteInt32LittleEndian(
            bytes.AsSpan(bytes.AsSpan().LastIndexOf("PK\x01\x02"u8) + SizeInDirectory), 1 << 30
        );
        Refuses("its unpacked size is over the limit", bytes);
        Refuses(
            "more than 20000 members", Packing.Zip(Enumerable.Range(0, 20_001).Select(name => ($"{name}", Array.Empty<byte>())))
        );
    }

    [Fact]
    public void XML_past_a_limit_is_refused()
    {
        static string Times(int count, string xml) => string.Concat(Enumerable.Repeat(xml, count));

        Refuses("nested more than 128 deep", Of(Times(200, "<w:smartTag>"), Times(200, "</w:smartTag>")).ToBytes());
        Refuses("XML nodes", new MadeDocx(Times(2_000_000, "<a/>")).ToBytes());
        Refuses("its unpacked text is over the limit", Of(R(new string('a', 33 << 20))).ToBytes());

        string huge = R("Many words", $"<w:rFonts w:cs='{new string('a', 1 << 20)}'/>");
        Refuses("the formatting of its runs", Of(huge, Run(Times(100, "<w:tab/>"))).ToBytes());
    }

    private static void Refuses(string reason, byte[] bytes) =>
        Assert.Contains(reason, Assert.Throws<InputException>(() => Open(bytes)).Message);
}
