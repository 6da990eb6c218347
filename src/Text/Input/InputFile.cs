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

    /// <summary>The text as UTF-8. Only a byte-order mark overrules the named <paramref name="encoding"/>.</summary>
    public static PeekableStream OpenText(string path, IMonitor monitor, string? encoding = null)
    {
        Stream stream = path == StandardInput ? Console.OpenStandardInput() : ReadableFile.Open(path);
        return Decode(stream, NameOf(path), monitor, encoding);
    }

    /// <summary>Takes over <paramref name="stream"/>.</summary>
    public static PeekableStream Decode(Stream stream, string name, IMonitor monitor, string? encoding = null)
    {
        var bytes = new PeekableStream(stream, name, canPause: !stream.CanSeek);
        try
        {
            bytes = FileSignatures.Decompress(bytes);
            Encoding? named = encoding is null ? null : RequireEncoding(encoding, name);
            Encoding? detected = EncodingDetector.Detect(bytes.Head, named);
            var text = new PeekableStream(new DecodedStream(bytes, detected, monitor), name, bytes.CanPause);

            // Decode the start now, so that a failure there still closes the file.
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
        if (path != StandardInput)
        {
            ReadableFile.RequireExists(path);
        }
    }

    /// <summary>The files that patterns stand for, as <see cref="Glob"/> finds them. No match is a missing file.</summary>
    public static string[] Expand(IEnumerable<string> patterns)
    {
        string[] paths = [.. patterns.SelectMany(pattern => Glob.Files(pattern).DefaultIfEmpty(pattern))];
        Array.ForEach(paths, RequireExists);
        return paths;
    }

    private static Encoding RequireEncoding(string encoding, string fileName) =>
        Encodings.Find(encoding)
        ?? throw new InputException(
            $"{fileName}: '{Excerpt.Of(encoding)}' is no known encoding. Try a name such as windows-1250 or koi8-r.");
}
