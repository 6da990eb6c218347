using System.Buffers.Binary;

namespace MtPrep.Corpora.Formats.Columnar;

/// <summary>
/// Checks a Parquet file's footer, and keeps only what is needed to find its strings. The library trusts a footer: it loops on a
/// damaged one, and fails on annotations that are newer than itself. The field numbers are those of parquet.thrift.
/// </summary>
internal static class ParquetFooter
{
    private static readonly Shape Int = new(ThriftType.Int32);
    private static readonly Shape Long = new(ThriftType.Int64);
    private static readonly Shape Text = new(ThriftType.Binary);

    /// <summary>Type, its length, repetition, name, children, annotation, scale and precision.</summary>
    private static readonly Shape SchemaElement =
        Struct((1, Int), (2, Int), (3, Int), (4, Text), (5, Int), (6, Int), (7, Int), (8, Int));

    /// <summary>Type, path, codec, values, and the positions of the first data page and of the dictionary.</summary>
    private static readonly Shape ColumnMetaData =
        Struct((1, Int), (3, ListOf(Text)), (4, Int), (5, Long), (9, Long), (11, Long));

    /// <summary>Columns and rows.</summary>
    private static readonly Shape RowGroup = Struct((1, ListOf(Struct((3, ColumnMetaData)))), (3, Long));

    /// <summary>Version, schema, rows and row groups.</summary>
    private static readonly Shape FileMetaData = Struct((1, Int), (2, ListOf(SchemaElement)), (3, Long), (4, ListOf(RowGroup)));

    private static ReadOnlySpan<byte> Magic => "PAR1"u8;

    /// <summary>A Parquet file of that footer alone.</summary>
    public static MemoryStream Trim(Stream file)
    {
        Span<byte> tail = stackalloc byte[sizeof(uint) + Magic.Length];
        long end = file.Seek(-tail.Length, SeekOrigin.End);
        file.ReadExactly(tail);
        uint length = tail.EndsWith(Magic) ? BinaryPrimitives.ReadUInt32LittleEndian(tail) : throw new InvalidDataException();
        file.Position = end - length;

        var trimmed = new MemoryStream();
        using var reader = new ThriftReader(file);
        using var writer = new BinaryWriter(trimmed, System.Text.Encoding.UTF8, leaveOpen: true);
        writer.Write(Magic);
        Copy(FileMetaData, reader, writer);
        writer.Write((int)trimmed.Length - Magic.Length);
        writer.Write(Magic);
        return trimmed;
    }

    private static Shape Struct(params (int Number, Shape Shape)[] fields) =>
        new(ThriftType.Struct) { Fields = fields.ToDictionary() };

    private static Shape ListOf(Shape item) => new(ThriftType.List) { Item = item };

    private static void Copy(Shape shape, ThriftReader reader, BinaryWriter writer)
    {
        if (shape.Fields is { } fields)
        {
            CopyStruct(fields, reader, writer);
        }
        else if (shape.Item is { } item)
        {
            CopyList(item, reader, writer);
        }
        else if (shape.Type == ThriftType.Binary)
        {
            byte[] bytes = reader.ReadBytes(reader.ReadCount());
            writer.Write7BitEncodedInt(bytes.Length);
            writer.Write(bytes);
        }
        else
        {
            writer.Write7BitEncodedInt64(reader.Read7BitEncodedInt64());
        }
    }

    private static void CopyStruct(Dictionary<int, Shape> wanted, ThriftReader reader, BinaryWriter writer)
    {
        foreach ((int number, ThriftType type) in reader.Fields())
        {
            if (wanted.GetValueOrDefault(number) is { } shape && shape.Type == type)
            {
                // With no step in the first byte, the number follows it, doubled to leave room for a sign.
                writer.Write([(byte)type, (byte)(2 * number)]);
                Copy(shape, reader, writer);
            }
            else
            {
                reader.Skip(type);
            }
        }

        writer.Write((byte)ThriftType.Stop);
    }

    private static void CopyList(Shape item, ThriftReader reader, BinaryWriter writer)
    {
        int count = reader.ReadListHead().Count;
        writer.Write((byte)((ThriftReader.LongList << 4) | (int)item.Type));
        writer.Write7BitEncodedInt(count);
        for (int i = 0; i < count; i++)
        {
            Copy(item, reader, writer);
        }
    }

    private sealed record Shape(ThriftType Type)
    {
        public Dictionary<int, Shape>? Fields { get; init; }

        public Shape? Item { get; init; }
    }
}
