using MtPrep.Core.Workers;
using MtPrep.Corpora.Streams;
using SharpCompress.Compressors;
using SharpCompress.Compressors.BZip2;
using ZstdSharp.Unsafe;

namespace MtPrep.Corpora.Containers;

/// <summary>Each library has a method of its own, so that it is loaded only for a file that needs it.</summary>
internal static class Decompression
{
    /// <summary>The log of the largest window, which <c>zstd --long=31</c> uses.</summary>
    private const int LargestZstdWindow = 31;

    /// <summary>Takes over <paramref name="packed"/>.</summary>
    public static UnpackingStream Start(FileKind kind, PeekableStream packed, IMonitor monitor) =>
        kind switch
        {
            FileKind.Gzip => new GzipReader(packed, monitor),
            FileKind.Zstd => Zstd(packed),
            FileKind.Xz => Xz(packed),
            _ => Damage.InCompression.Guard(packed.Name, () => Bzip2(packed)),
        };

    private static UnpackingStream Zstd(PeekableStream packed)
    {
        var decoder = new ZstdSharp.DecompressionStream(packed, leaveOpen: false);
        decoder.SetParameter(ZSTD_dParameter.ZSTD_d_windowLogMax, LargestZstdWindow);
        return new UnpackingStream(decoder, packed.Name);
    }

    private static XzReader Xz(PeekableStream packed) => new(packed);

    private static UnpackingStream Bzip2(PeekableStream packed) =>
        new(
            BZip2Stream.Create(new BufferedStream(packed), CompressionMode.Decompress, decompressConcatenated: true),
            packed.Name
        );
}
