using System.IO.Compression;
using ZstdSharp;
using ZstdSharp.Unsafe;

namespace MtPrep.Core.Files;

/// <summary>
/// Compresses into memory, so that only <see cref="Finish"/> can make an output look complete. The bytes that it returns are
/// valid until the next call.
/// </summary>
internal sealed class Compressor : IDisposable
{
    /// <summary>A gzip file of no text, for which .NET would write nothing.</summary>
    private static readonly byte[] EmptyGzip = [0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 3, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0];

    private readonly MemoryStream _compressed = new();
    private readonly Stream _codec;
    private bool _isEmpty = true;

    private Compressor(Func<Stream, Stream> codec) => _codec = codec(_compressed);

    /// <summary>Null unless the name ends in .gz or .zst.</summary>
    public static Compressor? ForName(string path) =>
        Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".gz" => new(output => new GZipStream(output, CompressionLevel.Optimal, leaveOpen: true)),
            ".zst" => new(Zstd),
            _ => null,
        };

    /// <summary>Takes over a file that starts as either kind does. Null for any other, and for a pipe.</summary>
    public static Stream? DecoderOf(FileStream file)
    {
        Span<byte> head = stackalloc byte[4];
        return head[..(file.CanSeek ? RandomAccess.Read(file.SafeFileHandle, head, fileOffset: 0) : 0)] switch
        {
            [0x1F, 0x8B, ..] => new GZipStream(file, CompressionMode.Decompress),
            [0x28, 0xB5, 0x2F, 0xFD] => new DecompressionStream(file, leaveOpen: false),
            _ => null,
        };
    }

    public ReadOnlySpan<byte> Compress(ReadOnlySpan<byte> bytes)
    {
        _compressed.SetLength(0);
        _codec.Write(bytes);
        _isEmpty &= bytes.IsEmpty;
        return _compressed.GetBuffer().AsSpan(0, (int)_compressed.Length);
    }

    /// <summary>The last bytes; none if it is called again.</summary>
    public ReadOnlySpan<byte> Finish()
    {
        _compressed.SetLength(0);
        _codec.Dispose();
        bool lacksHeader = _isEmpty && _compressed.Length == 0;
        _isEmpty = false;
        return lacksHeader ? EmptyGzip : _compressed.ToArray();
    }

    public void Dispose()
    {
        _codec.Dispose();
        _compressed.Dispose();
    }

    private static CompressionStream Zstd(Stream output)
    {
        var zstd = new CompressionStream(output, level: 3, leaveOpen: true);
        zstd.SetParameter(ZSTD_cParameter.ZSTD_c_checksumFlag, 1);
        return zstd;
    }
}
