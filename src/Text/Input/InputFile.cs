using System.IO.Compression;
using System.Text;
using MtPrep.Core.Errors;
using MtPrep.Core.Files;
using MtPrep.Core.Workers;

namespace MtPrep.Text.Input;

/// <summary>The one way in for text: opens a file or standard input, unpacks it, and decodes it.</summary>
internal static class InputFile
{
    /// <summary>The path that stands for standard input.</summary>
    public const string StandardInput = "-";

    // Without this, .NET takes a gzip file that was cut short for a complete one.
    static InputFile() => AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);

    public static string NameOf(string path) => path == StandardInput ? "stdin" : path;

    /// <summary>The text as UTF-8. A byte-order mark counts first, then the named <paramref name="encoding"/>, then the bytes.</summary>
    public static PeekableStream OpenText(string path, IMonitor monitor, string? encoding = null) =>
        Decode(path == StandardInput ? Console.OpenStandardInput() : ReadableFile.Open(path), NameOf(path), monitor, encoding);

    /// <summary>Takes over <paramref name="stream"/>.</summary>
    public static PeekableStream Decode(Stream stream, string name, IMonitor monitor, string? encoding = null)
    {
        var bytes = new PeekableStream(stream, name, canPause: !stream.CanSeek);
        try
        {
            bytes = Unpack(bytes);
            Encoding? named = encoding is null
                ? null
                : Encodings.Find(encoding)
                    ?? throw new InputException(
                        $"{name}: '{Excerpt.Of(encoding)}' is no known encoding. Try a name such as windows-1250 or koi8-r."
                    );
            Encoding? chosen = Encodings.ByMark(bytes.Head)
                ?? named
                ?? Encodings.ByZeros(bytes.Head)
                ?? Encodings.ByDeclaration(bytes.Head);
            var text = new PeekableStream(new DecodedStream(bytes, chosen, monitor), name, bytes.CanPause);
            _ = text.Head;
            return text;
        }
        catch
        {
            bytes.Dispose();
            throw;
        }
    }

    /// <summary>Fails as opening would, without using up a pipe.</summary>
    public static void RequireExists(string path)
    {
        if (path != StandardInput && !File.Exists(path))
        {
            ReadableFile.Open(path).Dispose();
        }
    }

    /// <summary>The files that paths with <c>*</c> and <c>?</c> stand for, each pattern's in the order of their names.</summary>
    public static string[] Expand(IEnumerable<string> patterns)
    {
        string[] paths = [.. patterns.SelectMany(pattern => Matches(pattern, folders: false).DefaultIfEmpty(pattern))];
        Array.ForEach(paths, RequireExists);
        return paths;
    }

    private static IEnumerable<string> Matches(string pattern, bool folders) =>
        !pattern.AsSpan().ContainsAny('*', '?') || Path.Exists(pattern)
            ? [pattern]
            : from folder in Matches(Path.GetDirectoryName(pattern) is { Length: > 0 } parent ? parent : ".", folders: true)
              where Directory.Exists(folder)
              from match in Directory
                  .GetFileSystemEntries(folder, Path.GetFileName(pattern), new EnumerationOptions())
                  .Order(StringComparer.Ordinal)
              where Directory.Exists(match) == folders
              select match;

    private static PeekableStream Unpack(PeekableStream bytes)
    {
        InputException Unread(string kind, string remedy) => new($"{bytes.Name}: is {kind}, not text. {remedy}.");
        Stream? unpacked = bytes.Head switch
        {
            [0x1F, 0x8B, ..] => new GZipStream(bytes, CompressionMode.Decompress),
            [0x28, 0xB5, 0x2F, 0xFD, ..] or [0x50, 0x2A, 0x4D, 0x18, ..] => new ZstdSharp.DecompressionStream(
                bytes,
                leaveOpen: false
            ),
            [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] => throw Unread(
                "a zip archive or an Office file",
                "Unpack it, or save it as CSV"
            ),
            [0xFD, 0x37, 0x7A, 0x58, ..] or [0x42, 0x5A, 0x68, _, 0x31, 0x41, ..] => throw Unread(
                "compressed with xz or bzip2",
                "Unpack it, or use gzip or zstd"
            ),
            [0xDE, 0x12, 0x04, 0x95, ..] => throw Unread("a compiled gettext catalogue", "Give its .po file"),
            var head when head.StartsWith("MTPREP\r\n"u8) => throw Unread("a model", "Give it to --model"),
            _ => null,
        };
        return unpacked is null ? bytes : new PeekableStream(unpacked, bytes.Name, canPause: false);
    }
}
