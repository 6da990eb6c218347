using System.IO.Hashing;
using System.Runtime.InteropServices;
using MtPrep.Core.Files;
using MtPrep.Core.Storage;

namespace MtPrep.Execution.Shards;

/// <summary>Writes a <see cref="SectionFile"/>, from any thread. The file appears whole or not at all.</summary>
internal sealed class SectionWriter(string path) : IDisposable
{
    private readonly OutputFile _file = OutputFile.Create(path);
    private readonly List<Section> _sections = [];
    private long _length;

    public void Add<T>(int label, ReadOnlySpan<T> values)
        where T : unmanaged
    {
        ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(values);
        ulong checksum = XxHash3.HashToUInt64(bytes);
        lock (_sections)
        {
            _file.Write(bytes);
            _sections.Add(new Section(label, bytes.Length, _length, checksum));
            _length += bytes.Length;
        }
    }

    public void Add(int label, PartWriter content) => Add(label, content.Bytes.Span);

    /// <summary>Returns a checksum of the whole file.</summary>
    public ulong Commit()
    {
        ReadOnlySpan<byte> index = MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(_sections));
        var last = new Section(Label: 0, index.Length, _length, XxHash3.HashToUInt64(index));
        _file.Write(index);
        _file.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<Section>(in last)));
        _file.CommitUnflushed();
        return last.Checksum;
    }

    public void Dispose() => _file.Dispose();
}
