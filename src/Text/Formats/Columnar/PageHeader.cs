namespace MtPrep.Text.Formats.Columnar;

/// <summary>
/// Where a Parquet page lies and how much it holds. The library keeps its own reader of these to itself. They are structs in
/// Thrift's compact protocol: a field starts with a byte that holds the step in its number and its type.
/// </summary>
/// <param name="Start">The position of the header.</param>
/// <param name="End">The position after the page.</param>
/// <param name="IsDictionary">Whether it holds the values to which other pages point.</param>
/// <param name="UnpackedBytes">Its size without compression.</param>
/// <param name="Values">How many it holds, nulls included.</param>
internal sealed record PageHeader(long Start, long End, bool IsDictionary, long UnpackedBytes, long Values)
{
    private const int DictionaryPage = 2;
    private const int MaxDepth = 4;

    private enum Field
    {
        PageType = 1,
        UnpackedSize = 2,
        PackedSize = 3,
        DataHeader = 5,
        DictionaryHeader = 7,
        SecondDataHeader = 8,
    }

    private enum Type
    {
        Stop = 0,
        True = 1,
        False = 2,
        Int32 = 5,
        Int64 = 6,
        Binary = 8,
        Struct = 12,
    }

    /// <exception cref="InvalidDataException">There is no header at that position.</exception>
    public static PageHeader Read(Stream file, long start)
    {
        file.Position = start;
        using var reader = new BinaryReader(file, System.Text.Encoding.UTF8, leaveOpen: true);
        Dictionary<int, long> fields = ReadStruct(reader, depth: 0);
        long Count(params Field[] alternatives)
        {
            long count = alternatives.Max(field => fields.GetValueOrDefault((int)field, -1));
            return count is >= 0 and <= int.MaxValue ? count : throw new InvalidDataException();
        }

        return new PageHeader(
            start,
            End: file.Position + Count(Field.PackedSize),
            Count(Field.PageType) == DictionaryPage,
            Count(Field.UnpackedSize),
            Count(Field.DataHeader, Field.DictionaryHeader, Field.SecondDataHeader)
        );
    }

    /// <summary>
    /// The numbers by field. An inner struct counts as its first field, which in a page's is the number of values.
    /// </summary>
    private static Dictionary<int, long> ReadStruct(BinaryReader reader, int depth)
    {
        Dictionary<int, long> fields = [];
        int number = 0;
        for (int head = reader.ReadByte(); head != (int)Type.Stop; head = reader.ReadByte())
        {
            number = head >> 4 == 0 ? (int)ReadZigzag(reader) : number + (head >> 4);
            fields[number] = (Type)(head & 0xF) switch
            {
                Type.True or Type.False => 0,
                Type.Int32 or Type.Int64 => ReadZigzag(reader),
                Type.Binary => reader.BaseStream.Seek((uint)reader.Read7BitEncodedInt(), SeekOrigin.Current),
                Type.Struct when depth < MaxDepth => ReadStruct(reader, depth + 1).GetValueOrDefault(1),
                _ => throw new InvalidDataException(),
            };
        }

        return fields;
    }

    private static long ReadZigzag(BinaryReader reader)
    {
        long code = reader.Read7BitEncodedInt64();
        return (code >>> 1) ^ -(code & 1);
    }
}
