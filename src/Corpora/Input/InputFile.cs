using System.Text;
using MtPrep.Core.Errors;
using MtPrep.Core.Files;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Containers;
using MtPrep.Corpora.Streams;

namespace MtPrep.Corpora.Input;

/// <summary>The one way in for text: opens a file, standard input or an archive's member, unpacks it, and decodes it.</summary>
internal static class InputFile
{
    /// <summary>The path that stands for standard input.</summary>
    public const string StandardInput = "-";

    public static string NameOf(string path) => path == StandardInput ? "stdin" : path;

    public static Stream OpenBytes(string path) => path == StandardInput ? Console.OpenStandardInput() : ReadableFile.Open(path);

    public static PeekableStream OpenText(string path, IMonitor monitor, string? encoding = null)
    {
        (string file, string? member) = InnerPath.Of(path);
        return TextIn(UnpackedFile.Open(OpenBytes(file), NameOf(file), monitor, interactive: true), member, monitor, encoding);
    }

    /// <summary>Takes over a file of text, or an archive in which the <paramref name="member"/> picks one.</summary>
    public static PeekableStream TextIn(UnpackedFile file, string? member, IMonitor monitor, string? encoding = null)
    {
        try
        {
            UnpackedFile chosen = Archive.In(file) is { } archive ? archive.Open(archive.PickOne(member)) : Whole(file, member);
            PeekableStream text = Decode(chosen, monitor, encoding);
            text.Origin = file;
            return text;
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>Takes over the file, and gives it as UTF-8. Only a byte-order mark overrules the named encoding.</summary>
    public static PeekableStream Decode(UnpackedFile file, IMonitor monitor, string? encoding = null)
    {
        try
        {
            RequireText(file);
            PeekableStream bytes = file.Bytes;
            Encoding? named = encoding is null ? null : RequireEncoding(encoding, file.Name);
            var decoded = new DecodedStream(bytes, StatedEncoding.Of(bytes.Head, named), monitor);
            return new PeekableStream(decoded, file.Name, bytes.CanPause)
            {
                Layers = [.. bytes.Layers, decoded.Start()],
                EncodingSoFar = () => decoded.EncodingSoFar,
                LongestHead = LineReader.MaxLineBytes,
            };
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>A file that is no archive has no members.</summary>
    public static UnpackedFile Whole(UnpackedFile file, string? member) =>
        member is null ? file : throw new InputException($"{file.Name}/{member}: no such file. Check the path.");

    /// <summary>Fails as opening would, without using up a pipe.</summary>
    public static void RequireExists(string path)
    {
        if (path != StandardInput)
        {
            ReadableFile.RequireExists(InnerPath.Of(path).File);
        }
    }

    /// <summary>The files that patterns stand for, as <see cref="Glob"/> finds them. No match is a missing file.</summary>
    public static string[] Expand(IEnumerable<string> patterns)
    {
        string[] paths = [.. patterns.SelectMany(pattern => Glob.Files(ShellPath.Of(pattern)).DefaultIfEmpty(pattern))];
        Array.ForEach(paths, RequireExists);
        return paths;
    }

    private static void RequireText(UnpackedFile file)
    {
        string? problem = file.Kind switch
        {
            FileKind.Text => null,
            FileKind.Model => "is a model, not text. Give it as `model`.",
            FileKind.Parquet => "is a Parquet table, not lines of text. Only a corpus, given as `input`, may be one.",
            _ => "is an archive inside another. Unpack the outer one.",
        };
        if (problem is not null)
        {
            throw new InputException($"{file.Name}: {problem}");
        }
    }

    private static Encoding RequireEncoding(string encoding, string fileName) =>
        Encodings.Find(encoding)
        ?? throw new InputException(
            $"{fileName}: '{Excerpt.Of(encoding)}' is no known encoding. Try a name such as windows-1250 or koi8-r.");
}
