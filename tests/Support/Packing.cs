using System.Formats.Tar;
using System.IO.Compression;
using System.Text;
using SharpCompress.Compressors.BZip2;

namespace MtPrep.Tests;

/// <summary>Puts bytes into containers.</summary>
internal static class Packing
{
    public static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    public static byte[] Fixture(string name) => File.ReadAllBytes(Repository.File($"tests/Fixtures/containers/{name}"));

    public static byte[] Gzip(byte[] bytes) => Compress(bytes, output => new GZipStream(output, CompressionLevel.Optimal));

    public static byte[] Zstd(byte[] bytes) => Compress(bytes, output => new ZstdSharp.CompressionStream(output));

    public static byte[] Bzip2(byte[] bytes) =>
        Compress(bytes, output => BZip2Stream.Create(output, SharpCompress.Compressors.CompressionMode.Compress, false));

    public static byte[] Zip(params IEnumerable<(string Name, byte[] Content)> members) => Zip(CompressionLevel.Optimal, members);

    public static byte[] Zip(CompressionLevel level, params IEnumerable<(string Name, byte[] Content)> members)
    {
        var output = new MemoryStream();
        using (var zip = new ZipArchive(output, ZipArchiveMode.Create))
        {
            foreach ((string name, byte[] content) in members)
            {
                using Stream entry = zip.CreateEntry(name, level).Open();
                entry.Write(content);
            }
        }

        return output.ToArray();
    }

    public static (string Name, byte[] Content)[] Unzip(byte[] bytes)
    {
        static byte[] ContentOf(ZipArchiveEntry entry)
        {
            var content = new MemoryStream();
            entry.Open().CopyTo(content);
            return content.ToArray();
        }

        using var zip = new ZipArchive(new MemoryStream(bytes));
        return [.. zip.Entries.Select(entry => (entry.FullName, ContentOf(entry)))];
    }

    public static byte[] Tar(params (string Name, byte[] Content)[] members)
    {
        var output = new MemoryStream();
        using (var tar = new TarWriter(output))
        {
            foreach ((string name, byte[] content) in members)
            {
                tar.WriteEntry(new GnuTarEntry(TarEntryType.RegularFile, name) { DataStream = new MemoryStream(content) });
            }
        }

        return output.ToArray();
    }

    private static byte[] Compress(byte[] bytes, Func<Stream, Stream> compressor)
    {
        var output = new MemoryStream();
        using (Stream stream = compressor(output))
        {
            stream.Write(bytes);
        }

        return output.ToArray();
    }
}
