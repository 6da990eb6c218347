using MtPrep.Core.Storage;

namespace MtPrep.Corpora.Containers;

/// <summary>What a file's first bytes say that it is.</summary>
internal enum FileKind
{
    Text,
    Gzip,
    Zstd,
    Xz,
    Bzip2,
    Zip,
    Tar,
    Parquet,
    Model,
}

internal static class FileKinds
{
    private const int TarMagicOffset = 257;

    /// <summary>Refuses the kinds that people may well try, and that are not read.</summary>
    public static FileKind Of(ReadOnlySpan<byte> head, string name)
    {
        InputException NotRead(string kind, string remedy) => new($"{name}: is {kind}, which is not supported. {remedy}.");

        return head switch
        {
            [0x1F, 0x8B, ..] => FileKind.Gzip,

            // A frame of data, or any of the sixteen kinds of skippable frame.
            [0x28, 0xB5, 0x2F, 0xFD, ..] or [>= 0x50 and <= 0x5F, 0x2A, 0x4D, 0x18, ..] => FileKind.Zstd,
            [0xFD, 0x37, 0x7A, 0x58, ..] => FileKind.Xz,
            [0x42, 0x5A, 0x68, _, 0x31, 0x41, 0x59, 0x26, ..] or [0x42, 0x5A, 0x68, _, 0x17, 0x72, ..] => FileKind.Bzip2,
            [0x50, 0x4B, 0x03, 0x04, ..] or [0x50, 0x4B, 0x05, 0x06, ..] => FileKind.Zip,
            [0x50, 0x41, 0x52, 0x31, < 0x20 and not (0x09 or 0x0A or 0x0D), ..] => FileKind.Parquet,
            [0xD0, 0xCF, 0x11, 0xE0, ..] => throw NotRead("an old or locked Office file", "Save it as xlsx, or save it as CSV"),
            [0xDE, 0x12, 0x04, 0x95, ..] => throw NotRead("a compiled gettext catalogue", "Give its .po file"),
            [0x37, 0x7A, 0xBC, 0xAF, ..] or [0x52, 0x61, 0x72, 0x21, 0x1A, ..] => throw NotRead("7z or rar", "Unpack it"),
            [0x04, 0x22, 0x4D, 0x18, ..] or [0x4C, 0x5A, 0x49, 0x50, 1, ..] or [0x5D, 0, 0, _, _, 0xFF, ..] or [0x1F, 0x9D, ..] =>
                throw NotRead("compressed with lz4, lzip, lzma or compress", "Unpack it"),
            [0x41, 0x52, 0x52, 0x4F, 0x57, 0x31, 0, 0, ..] or [0xFF, 0xFF, 0xFF, 0xFF, ..] =>
                throw NotRead("an Arrow table", "Save it as Parquet or JSON Lines"),
            [0x50, 0x41, 0x52, 0x45, _, _, 0, 0, ..] => throw NotRead("encrypted Parquet", "Save it without encryption"),
            _ when head.StartsWith(ModelFile.Magic) => FileKind.Model,
            _ when IsTar(head[Math.Min(TarMagicOffset, head.Length)..]) => FileKind.Tar,
            _ => FileKind.Text,
        };
    }

    public static bool IsCompression(this FileKind kind) =>
        kind is FileKind.Gzip or FileKind.Zstd or FileKind.Xz or FileKind.Bzip2;

    /// <summary>A name in lower case, without its folders and without the extension of any compression.</summary>
    public static string PlainName(string path)
    {
        string name = Path.GetFileName(path).ToLowerInvariant();
        return Path.GetExtension(name) is ".gz" or ".zst" or ".xz" or ".bz2" ? Path.GetFileNameWithoutExtension(name) : name;
    }

    private static bool IsTar(ReadOnlySpan<byte> magic) => magic.StartsWith("ustar\0"u8) || magic.StartsWith("ustar  \0"u8);
}
