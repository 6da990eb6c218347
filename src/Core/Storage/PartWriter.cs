using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;
using MtPrep.Core.Buffers;

namespace MtPrep.Core.Storage;

/// <summary>
/// Writes the values of a model file: little-endian numbers, and arrays and UTF-8 strings after their 32-bit length.
/// </summary>
internal sealed class PartWriter(int capacity = 256)
{
    private readonly ArrayBufferWriter<byte> _bytes = new(capacity);

    public ReadOnlyMemory<byte> Bytes => _bytes.WrittenMemory;

    public static ReadOnlyMemory<byte> BytesOf<T>(T value, Action<PartWriter, T> write)
    {
        var writer = new PartWriter();
        write(writer, value);
        return writer.Bytes;
    }

    public void Number<T>(T value)
        where T : unmanaged => _bytes.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in value)));

    public void Array<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        Number(values.Length);
        _bytes.Write(MemoryMarshal.AsBytes(values));
    }

    public void Rows<T>(Rows<T> rows)
        where T : unmanaged
    {
        Array<T>(rows.Values);
        Array<int>(rows.Starts);
    }

    public void String(string text) => Array<byte>(Encoding.UTF8.GetBytes(text));

    /// <summary>Choices are stored by name, so that the order of an enum's members is free to change.</summary>
    public void Choice(Enum choice) => String(choice.ToString());

    public void List<T>(IReadOnlyCollection<T> items, Action<T> write)
    {
        Number(items.Count);
        foreach (T item in items)
        {
            write(item);
        }
    }

    /// <summary>As a list of one item or none.</summary>
    public void Optional<T>(T? item, Action<T> write)
        where T : class => List(item is null ? [] : new[] { item }, write);
}
