using System.IO.Compression;
using ZstdSharp;

namespace MtPrep.Text.Input;

/// <summary>Tells from a file's first bytes whether it is compressed, or is no text at all.</summary>
internal static class FileSignatures
{
    /// <summary>The bytes themselves if they are not compressed.</summary>
    public static PeekableStream Decompress(PeekableStream bytes)
    {
        if (IsGzip(bytes.Head))
        {
            return new PeekableStream(new GZipStream(bytes, CompressionMode.Decompress), bytes.Name, canPause: false);
        }

        if (IsZstd(bytes.Head))
        {
            return new PeekableStream(new DecompressionStream(bytes, leaveOpen: false), bytes.Name, canPause: false);
        }

        RefuseBinaryFormats(bytes);
        return bytes;
    }

    private static bool IsGzip(ReadOnlySpan<byte> head) => head is [0x1F, 0x8B, ..];

    /// <summary>A zstd file starts with a frame of data or with a skippable frame.</summary>
    private static bool IsZstd(ReadOnlySpan<byte> head) => head is [0x28, 0xB5, 0x2F, 0xFD, ..] or [0x50, 0x2A, 0x4D, 0x18, ..];

    private static void RefuseBinaryFormats(PeekableStream bytes)
    {
        InputException NotText(string kind, string remedy) => new($"{bytes.Name}: is {kind}, not text. {remedy}.");

        ReadOnlySpan<byte> head = bytes.Head;
        if (head is [0x50, 0x4B, 0x03, 0x04, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            throw NotText("a zip archive or an Office file", "Unpack it, or save it as CSV");
        }

        if (head is [0xFD, 0x37, 0x7A, 0x58, ..] or [0x42, 0x5A, 0x68, _, 0x31, 0x41, ..])
        {
            throw NotText("compressed with xz or bzip2", "Unpack it, or use gzip or zstd");
        }

        if (head is [0xDE, 0x12, 0x04, 0x95, ..])
        {
            throw NotText("a compiled gettext catalogue", "Give its .po file");
        }

        if (head.StartsWith("MTPREP\r\n"u8))
        {
            throw NotText("a model", "Give it to --model");
        }
    }
}
