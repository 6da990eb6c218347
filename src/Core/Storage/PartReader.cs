using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using MtPrep.Core.Buffers;

namespace MtPrep.Core.Storage;

/// <summary>
/// Reads what <see cref="PartWriter"/> wrote. No declared size is believed beyond the bytes that are really there.
/// </summary>
internal sealed class PartReader(ReadOnlyMemory<byte> bytes, int formatVersion = ModelFile.Version)
{
    private ReadOnlyMemory<byte> _rest = bytes;

    /// <summary>That of the file which the part is in.</summary>
    public int FormatVersion => formatVersion;

    /// <exception cref="InvalidDataException">The condition does not hold.</exception>
    public static void Require([DoesNotReturnIf(false)] bool condition, string what)
    {
        if (!condition)
        {
            throw new InvalidDataException(what);
        }
    }

    /// <summary>Another reader at the same place.</summary>
    public PartReader Copy() => new(_rest, formatVersion);

    public T Number<T>()
        where T : unmanaged => MemoryMarshal.Read<T>(Take(Unsafe.SizeOf<T>()).Span);

    public ReadOnlyMemory<byte> Bytes() => Take(Number<int>());

    /// <summary>An array, where it lies.</summary>
    public ReadOnlySpan<T> Span<T>()
        where T : unmanaged => MemoryMarshal.Cast<byte, T>(Take((long)Number<int>() * Unsafe.SizeOf<T>()).Span);

    public T[] Array<T>()
        where T : unmanaged => Span<T>().ToArray();

    public Rows<T> Rows<T>()
        where T : unmanaged => new(Array<T>(), Array<int>());

    public string String() => Encoding.UTF8.GetString(Bytes().Span);

    public T Choice<T>()
        where T : struct, Enum =>
        Enum.TryParse(String(), out T choice) && Enum.IsDefined(choice)
            ? choice
            : throw new InvalidDataException("an unknown choice");

    public T[] List<T>(Func<T> read)
    {
        int count = Number<int>();
        Require(count >= 0 && count <= _rest.Length, "a list longer than the file");
        List<T> items = [];
        while (items.Count < count)
        {
            items.Add(read());
        }

        return [.. items];
    }

    public T? Optional<T>(Func<T> read)
        where T : class => List(read).FirstOrDefault();

    private ReadOnlyMemory<byte> Take(long length)
    {
        Require(length >= 0 && length <= _rest.Length, "a size larger than the file");
        ReadOnlyMemory<byte> taken = _rest[..(int)length];
        _rest = _rest[(int)length..];
        return taken;
    }
}
