namespace MtPrep.Corpora.Formats.Columnar;

internal enum ThriftType
{
    Stop = 0,
    True = 1,
    False = 2,
    Byte = 3,
    Int16 = 4,
    Int32 = 5,
    Int64 = 6,
    Double = 7,
    Binary = 8,
    List = 9,
    Struct = 12,
}

/// <summary>
/// Reads Thrift's compact protocol, in which Parquet describes itself. Damage ends in an exception, never in a loop.
/// </summary>
internal sealed class ThriftReader(Stream stream) : BinaryReader(stream, System.Text.Encoding.UTF8, leaveOpen: true)
{
    /// <summary>In a list's first byte, this count says that the real one follows.</summary>
    public const int LongList = 0xF;

    private const int MaxDepth = 16;

    /// <summary>A field's first byte holds the step in its number, and its type. The caller reads the value.</summary>
    public IEnumerable<(int Number, ThriftType Type)> Fields()
    {
        int number = 0;
        for (int head = ReadByte(); head != (int)ThriftType.Stop; head = ReadByte())
        {
            number = head >> 4 == 0 ? (int)ReadNumber() : number + (head >> 4);
            yield return (number, (ThriftType)(head & 0xF));
        }
    }

    public (int Count, ThriftType Type) ReadListHead()
    {
        int head = ReadByte();
        return (head >> 4 == LongList ? ReadCount() : head >> 4, (ThriftType)(head & 0xF));
    }

    /// <summary>The lowest bit is the sign.</summary>
    public long ReadNumber()
    {
        long code = Read7BitEncodedInt64();
        return (code >>> 1) ^ -(code & 1);
    }

    /// <summary>Of bytes or of items, which cannot outnumber the bytes that are left.</summary>
    public int ReadCount() =>
        Read7BitEncodedInt() is >= 0 and int count && count <= BaseStream.Length - BaseStream.Position
            ? count
            : throw new InvalidDataException();

    public void Skip(ThriftType type, int depth = 0)
    {
        IEnumerable<ThriftType> parts = [];
        if (type is ThriftType.Struct or ThriftType.List && depth < MaxDepth)
        {
            parts = type == ThriftType.Struct ? Fields().Select(field => field.Type) : Items();
        }
        else if (type is ThriftType.Int16 or ThriftType.Int32 or ThriftType.Int64)
        {
            ReadNumber();
        }
        else
        {
            BaseStream.Seek(SizeOf(type), SeekOrigin.Current);
        }

        foreach (ThriftType part in parts)
        {
            Skip(part, depth + 1);
        }
    }

    /// <summary>A field's first byte holds its truth value, and in a list each takes a byte.</summary>
    private IEnumerable<ThriftType> Items()
    {
        (int count, ThriftType type) = ReadListHead();
        return Enumerable.Repeat(type is ThriftType.True or ThriftType.False ? ThriftType.Byte : type, count);
    }

    private int SizeOf(ThriftType type) =>
        type switch
        {
            ThriftType.True or ThriftType.False => 0,
            ThriftType.Byte => 1,
            ThriftType.Double => sizeof(double),
            ThriftType.Binary => ReadCount(),
            _ => throw new InvalidDataException(),
        };
}
