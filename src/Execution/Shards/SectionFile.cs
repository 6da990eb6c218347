using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using MtPrep.Core.Files;
using MtPrep.Core.Storage;

namespace MtPrep.Execution.Shards;

internal readonly record struct Section(int Label, int Length, long Offset, ulong Checksum);

/// <summary>
/// The container of every shard on the disk: labelled sections, their index, and last a <see cref="Section"/> that points at the
/// index. Only the build that wrote one reads it. It holds no handle, since a merge reads thousands side by side.
/// </summary>
internal sealed class SectionFile
{
    private static readonly int EntrySize = Unsafe.SizeOf<Section>();

    private readonly ILookup<int, Section> _sections;

    private SectionFile(string path, Section[] index)
    {
        Path = path;
        _sections = index.ToLookup(section => section.Label);
    }

    public string Path { get; }

    public static SectionFile Open(string path) => new(path, ReadIndex(path) ?? throw Discard(path));

    /// <summary>Whether the file is there to its end. Each section is checked when it is read.</summary>
    public static bool IsWhole(string path) => File.Exists(path) && ReadIndex(path) is not null;

    public int Count(int label) => _sections[label].Count();

    public long Bytes(int label) => _sections[label].Sum(section => (long)section.Length);

    /// <summary>Sections of one label are numbered in the order written.</summary>
    public T[] Read<T>(int label, int number)
        where T : unmanaged => TryRead<T>(Path, _sections[label].ElementAt(number)) ?? throw Discard(Path);

    public PartReader Read(int label, int number) => new(Read<byte>(label, number));

    public IEnumerable<T[]> ReadAll<T>(int label)
        where T : unmanaged => Enumerable.Range(0, Count(label)).Select(number => Read<T>(label, number));

    private static Section[]? ReadIndex(string path)
    {
        long end = new FileInfo(path).Length - EntrySize;
        var last = new Section[1];
        if (end < 0 || !TryFill(path, end, last))
        {
            return null;
        }

        Section index = last[0];
        bool pointsAtIndex = index is { Label: 0, Length: >= 0, Offset: >= 0 } && index.Offset + index.Length == end;
        return pointsAtIndex ? TryRead<Section>(path, index) : null;
    }

    private static T[]? TryRead<T>(string path, Section section)
        where T : unmanaged
    {
        T[] values = GC.AllocateUninitializedArray<T>(section.Length / Unsafe.SizeOf<T>());
        bool isIntact =
            TryFill(path, section.Offset, values)
            && XxHash3.HashToUInt64(MemoryMarshal.AsBytes(values.AsSpan())) == section.Checksum;
        return isIntact ? values : null;
    }

    private static bool TryFill<T>(string path, long offset, T[] values)
        where T : unmanaged =>
        FileRetry.Run(() =>
        {
            using SafeFileHandle file = File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
            Span<byte> bytes = MemoryMarshal.AsBytes(values.AsSpan());
            for (int filled = 0; filled < bytes.Length;)
            {
                int count = RandomAccess.Read(file, bytes[filled..], offset + filled);
                if (count == 0)
                {
                    return false;
                }

                filled += count;
            }

            return true;
        });

    private static InputException Discard(string path)
    {
        File.Delete(path);
        return new InputException($"{path}: the shard was damaged on the disk, and is now deleted. Run again to make it anew.");
    }
}
