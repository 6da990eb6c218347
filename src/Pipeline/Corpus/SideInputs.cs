using System.IO.Hashing;
using MtPrep.Core.Files;
using MtPrep.Core.Hashing;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Containers;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Streams;
using MtPrep.Execution.Caching;

namespace MtPrep.Pipeline.Corpus;

/// <summary>
/// The files that a run reads beside its corpus: a dictionary, links or a treebank. Each is known by its bytes and can be read
/// any number of times, so one that comes through a pipe is first copied to the cache.
/// </summary>
internal sealed class SideInputs(Cache cache, Work work)
{
    private const int BufferSize = 1 << 16;

    private readonly Dictionary<string, Keyed<string>> _plainFiles = [];

    public ContentKey KeyOf(string? path) =>
        path is not null && InnerPath.Of(path) is var (file, member) ? ContentKey.Of(PlainFileFor(file).Key, member) : default;

    /// <summary>Messages name the <paramref name="path"/>, even if a copy is read.</summary>
    public LineReader Open(string path, string? encoding = null) => new(OpenText(path, encoding));

    public PeekableStream OpenText(string path, string? encoding = null)
    {
        (string file, string? member) = InnerPath.Of(path);
        var bytes = UnpackedFile.Open(ReadableFile.Open(PlainFileFor(file).Value), InputFile.NameOf(file), work.Monitor);
        return InputFile.TextIn(bytes, member, work.Monitor, encoding);
    }

    private Keyed<string> PlainFileFor(string path)
    {
        if (!_plainFiles.TryGetValue(path, out Keyed<string> file))
        {
            file = _plainFiles[path] = HashAndKeep(path);
        }

        return file;
    }

    private Keyed<string> HashAndKeep(string path)
    {
        using Stream input = InputFile.OpenBytes(path);
        string plainPath = input.CanSeek ? path : cache.ScratchPath($"pipe-{_plainFiles.Count}");
        using OutputFile? copy = input.CanSeek ? null : OutputFile.Create(plainPath);
        var hash = new XxHash128();
        byte[] buffer = new byte[BufferSize];
        for (int count = input.Read(buffer); count > 0; count = input.Read(buffer))
        {
            work.Cancellation.ThrowIfCancellationRequested();
            hash.Append(buffer.AsSpan(0, count));
            copy?.Write(buffer.AsSpan(0, count));
        }

        copy?.CommitUnflushed();
        return new(plainPath, ContentKey.From(hash));
    }
}
