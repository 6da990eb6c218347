using System.Buffers.Binary;
using System.IO.Hashing;
using MtPrep.Core.Buffers;
using MtPrep.Core.Files;

namespace MtPrep.Core.Storage;

/// <summary>
/// The container of a model: magic, format version, total length, named parts, and an XXH3 checksum of all before it.
/// </summary>
internal static class ModelFile
{
    public const int Version = 3;

    private const int HeaderSize = 20;
    private const int ChecksumSize = sizeof(ulong);

    /// <summary>The line endings show up a file that was copied as text.</summary>
    public static ReadOnlySpan<byte> Magic => "MTPREP\r\n"u8;

    public static void Write(
        OutputFile file,
        IReadOnlyCollection<KeyValuePair<string, ReadOnlyMemory<byte>>> parts,
        int version = Version
    )
    {
        var count = new PartWriter();
        count.Number(parts.Count);
        List<ReadOnlyMemory<byte>> pieces = [count.Bytes];
        foreach ((string name, ReadOnlyMemory<byte> bytes) in parts)
        {
            var heading = new PartWriter();
            heading.String(name);
            heading.Number(bytes.Length);
            pieces.AddRange(heading.Bytes, bytes);
        }

        var header = new PartWriter();
        header.Number(BinaryPrimitives.ReadUInt64LittleEndian(Magic));
        header.Number(version);
        header.Number(HeaderSize + pieces.Sum(piece => (long)piece.Length) + ChecksumSize);
        var checksum = new XxHash3();
        foreach (ReadOnlyMemory<byte> piece in pieces.Prepend(header.Bytes))
        {
            checksum.Append(piece.Span);
            file.Write(piece);
        }

        file.Write(checksum.GetCurrentHash());
    }

    /// <summary>Whether a file is named as a model or starts as one. A pipe is not touched.</summary>
    public static bool MayBeOne(string path)
    {
        bool isNamedSo = Path.GetFileName(path).Contains(".mtprep", StringComparison.OrdinalIgnoreCase);
        if (isNamedSo || path == "" || ReadableFile.MayBePipe(path))
        {
            return isNamedSo;
        }

        using FileStream file = ReadableFile.Open(path);
        byte[] start = new byte[Magic.Length];
        return Magic.StartsWith(start.AsSpan(0, file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)));
    }

    public static Dictionary<string, ReadOnlyMemory<byte>> Read(string path) => Read(path, out _);

    public static Dictionary<string, ReadOnlyMemory<byte>> Read(string path, out int version)
    {
        using Stream file = Unpacked(ReadableFile.Open(path), path);
        byte[] header = new byte[HeaderSize];
        int headerLength = file.ReadAtLeast(header, HeaderSize, throwOnEndOfStream: false);
        long length = CheckHeader(path, header.AsSpan(0, headerLength), file);
        version = BinaryPrimitives.ReadInt32LittleEndian(header.AsSpan(Magic.Length));
        byte[] bytes = HugePages.Allocate<byte>((int)length);
        header.CopyTo(bytes, 0);
        file.ReadExactly(bytes.AsSpan(HeaderSize));
        if (!XxHash3.Hash(bytes.AsSpan(..^ChecksumSize)).AsSpan().SequenceEqual(bytes.AsSpan(^ChecksumSize..)))
        {
            throw Damaged(path, "its checksum does not match");
        }

        return Parse(path, bytes.AsMemory(HeaderSize..^ChecksumSize), reader =>
            reader.List(() => (reader.String(), reader.Bytes())).ToDictionary()
        );
    }

    /// <summary>Reads one part. The checksum has passed, so a failure here means that another program wrote the file.</summary>
    public static T Parse<T>(string path, ReadOnlyMemory<byte> bytes, Func<PartReader, T> read, int version = Version)
    {
        try
        {
            return read(new PartReader(bytes, version));
        }
        catch (Exception error) when (error is InvalidDataException or FormatException or ArgumentException)
        {
            throw Damaged(path, $"it holds {(error is InvalidDataException ? error.Message : "an invalid value")}");
        }
    }

    /// <summary>A model that was saved under a name such as <c>model.gz</c> is compressed, like any output.</summary>
    private static Stream Unpacked(FileStream file, string path)
    {
        using Stream? decoder = Compressor.DecoderOf(file);
        if (decoder is null)
        {
            return file;
        }

        try
        {
            // Anything else is refused by its first bytes, however large it is.
            byte[] start = new byte[Magic.Length];
            var bytes = new MemoryStream();
            bytes.Write(start, 0, decoder.ReadAtLeast(start, start.Length, throwOnEndOfStream: false));
            (Magic.SequenceEqual(start) ? decoder : Stream.Null).CopyTo(bytes);
            bytes.Position = 0;
            return bytes;
        }
        catch (Exception error) when (error is InvalidDataException or IOException or ZstdSharp.ZstdException)
        {
            throw Damaged(path, "it cannot be unpacked");
        }
    }

    /// <summary>Returns the file's length.</summary>
    private static long CheckHeader(string path, ReadOnlySpan<byte> header, Stream file)
    {
        void RefuseIf(bool condition, string problem)
        {
            if (condition)
            {
                throw new InputException($"{path}: {problem}");
            }
        }

        bool hasMagic = Magic.StartsWith(header[..Math.Min(header.Length, Magic.Length)]);
        RefuseIf(header.IsEmpty, "is empty: the model was never finished. Train it again.");
        RefuseIf(!hasMagic, "is not an MtPrep model. Give a file that MtPrep saved after training.");
        RefuseIf(header.Length < HeaderSize, "the model is truncated. Copy it again.");
        RefuseIf(!file.CanSeek, "is a pipe. Give the model as a plain file.");

        uint version = BinaryPrimitives.ReadUInt32LittleEndian(header[Magic.Length..]);
        long length = BinaryPrimitives.ReadInt64LittleEndian(header[(Magic.Length + sizeof(uint))..]);
        RefuseIf(
            version > Version,
            $"the model has format version {version}, newer than this MtPrep's {Version}. Upgrade MtPrep."
        );
        RefuseIf(length > file.Length, $"the model is truncated: {file.Length} of {length} bytes. Copy it again.");
        if (length != file.Length || length < HeaderSize + ChecksumSize)
        {
            throw Damaged(path, "its length is wrong");
        }

        RefuseIf(length > Array.MaxLength, "the model is over the limit of 2 GiB.");
        return length;
    }

    private static InputException Damaged(string path, string sign) =>
        new($"{path}: the model is damaged: {sign}. Copy or train it again.");
}
