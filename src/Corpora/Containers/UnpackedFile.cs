using MtPrep.Core.Files;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Streams;

namespace MtPrep.Corpora.Containers;

/// <summary>A file, a pipe or an archive's member, without its compression.</summary>
internal sealed class UnpackedFile : IDisposable
{
    private const int MostCompressions = 3;

    private readonly IMonitor _monitor;
    private readonly Stack<IDisposable> _owned = [];

    /// <summary>The file on the disk that these bytes come from, if it can be opened again.</summary>
    private string? _path;

    private bool _isPathCompressed;

    private UnpackedFile(PeekableStream bytes, ExpansionLimit limit, IMonitor monitor)
    {
        Bytes = bytes;
        Limit = limit;
        _monitor = monitor;
    }

    public PeekableStream Bytes { get; private set; }

    public FileKind Kind { get; private set; }

    public ExpansionLimit Limit { get; }

    public string Name => Bytes.Name;

    /// <summary>Takes over the stream. If it is <paramref name="interactive"/>, a pipe is never waited for needlessly.</summary>
    public static UnpackedFile Open(Stream stream, string name, IMonitor monitor, bool interactive = false)
    {
        var bytes = new PeekableStream(stream, name, canPause: interactive && !stream.CanSeek);
        long size = stream.CanSeek ? stream.Length : 0;
        var limit = new ExpansionLimit(() => Math.Max(size, bytes.BytesTaken));
        string? path = stream is FileStream { CanSeek: true } file ? file.Name : null;
        return new UnpackedFile(bytes, limit, monitor) { _path = path }.Unpack();
    }

    /// <summary>Takes over the stream of one of this archive's members.</summary>
    public UnpackedFile OpenMember(Stream stream, string member)
    {
        string[] layers = [.. Bytes.Layers, InvariantText.Of(Kind)];
        var bytes = new PeekableStream(stream, $"{Name}/{member}", canPause: false) { Layers = layers };
        return new UnpackedFile(bytes, Limit, _monitor).Unpack();
    }

    /// <summary>The bytes from their start, any number of times. Call it before <see cref="Bytes"/> is read.</summary>
    public Stream OpenAgain() =>
        _path is not null && _isPathCompressed ? Open(ReadableFile.Open(_path), Name, _monitor).Bytes : OpenSeekable();

    /// <summary>As <see cref="OpenAgain"/>, for a format that is read from its end. Only a plain file needs no copy.</summary>
    public FileStream OpenSeekable()
    {
        if (_path is null || _isPathCompressed)
        {
            string folder = TemporaryFolder.NewPath(parent: null);
            Own(new TemporaryFolder(folder));
            _path = Path.Join(folder, "input");
            _isPathCompressed = false;
            using var copy = OutputFile.Create(_path);
            copy.WriteFrom(Bytes);
            copy.CommitUnflushed();
        }

        // After an interrupt a copy is deleted while it is open, which Windows allows only if that was agreed.
        return new FileStream(_path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
    }

    /// <summary>Keeps something for as long as this file is open.</summary>
    public T Own<T>(T resource)
        where T : IDisposable
    {
        _owned.Push(resource);
        return resource;
    }

    public void Dispose()
    {
        Bytes.Dispose();
        while (_owned.TryPop(out IDisposable? resource))
        {
            resource.Dispose();
        }
    }

    private UnpackedFile Unpack()
    {
        try
        {
            Kind = FileKinds.Of(Bytes.Head, Name);
            for (int layers = 1; Kind.IsCompression(); layers++)
            {
                if (layers > MostCompressions)
                {
                    throw new InputException(
                        $"{Name}: is compressed more than {MostCompressions} times, which is not supported. Unpack it first."
                    );
                }

                Decompress(Kind);
            }

            return this;
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    private void Decompress(FileKind compression)
    {
        UnpackingStream unpacking = Decompression.Start(compression, Bytes, _monitor);
        Bytes = new PeekableStream(unpacking, Name, canPause: false)
        {
            Layers = [.. Bytes.Layers, InvariantText.Of(compression)],
        };
        Kind = FileKinds.Of(Bytes.Head, Name);
        _isPathCompressed = true;

        // Release 0.1.0 read these whatever their size.
        bool isUnlimited = Kind == FileKind.Text && Bytes.Layers.Count == 1 && compression is FileKind.Gzip or FileKind.Zstd;
        unpacking.Limit = isUnlimited ? null : Limit;
    }
}
