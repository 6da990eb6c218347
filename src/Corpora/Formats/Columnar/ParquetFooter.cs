namespace MtPrep.Corpora.Formats.Columnar;

/// <summary>
/// Copies the fields of a Parquet footer that lead to the strings, in Thrift's compact protocol. The library trusts a footer: it
/// never ends on a damaged one, and refuses a whole file for one column of a type that it lacks.
/// </summary>
internal sealed class ParquetFooter(Stream file) : BinaryReader(file, System.Text.Encoding.UTF8, leaveOpen: true)
{
    private const int MaxDepth = 20;

    /// <summary>In a list's first byte, this count says that the real one follows.</summary>
    private const int LongList = 0xF;

    private static readonly Shape Int = new(Wire.Int32);
    private static readonly Shape Long = new(Wire.Int64);
    private static readonly Shape Text = new(Wire.Binary);

    /// <summary>Type, its length, repetition, name, children, annotation, scale and precision, as in parquet.thrift.</summary>
    private static readonly Shape SchemaElement =
        Struct((1, Int), (2, Int), (3, Int), (4, Text), (5, Int), (6, Int), (7, Int), (8, Int));

    /// <summary>Type, path, codec, values, unpacked size, and the positions of the first data page and the dictionary.</summary>
    private static readonly Shape ColumnMetaData =
        Struct((1, Int), (3, ListOf(Text)), (4, Int), (5, Long), (6, Long), (9, Long), (11, Long));

    /// <summary>Columns and rows.</summary>
    private static readonly Shape RowGroup = Struct((1, ListOf(Struct((3, ColumnMetaData)))), (3, Long));

    /// <summary>Version, schema, rows and row groups.</summary>
    private static readonly Shape FileMetaData = Struct((1, Int), (2, ListOf(SchemaElement)), (3, Long), (4, ListOf(RowGroup)));

    private enum Wire { Stop, True, False, Byte, Int16, Int32, Int64, Double, Binary, List, Struct = 12 }

    private static ReadOnlySpan<byte> Magic => "PAR1"u8;

    /// <summary>The copy, followed by its length and the magic number as at the end of a file.</summary>
    public static byte[] Trim(Stream file)
    {
        using var footer = new ParquetFooter(file);
        long end = file.Seek(-sizeof(uint) - Magic.Length, SeekOrigin.End);
        uint length = footer.ReadUInt32();
        file.Position = Magic.SequenceEqual(footer.ReadBytes(Magic.Length)) ? end - length : throw new InvalidDataException();

        var trimmed = new MemoryStream();
        using var output = new BinaryWriter(trimmed);
        footer.Copy(FileMetaData, output, depth: 0);
        output.Write((int)trimmed.Length);
        output.Write(Magic);
        return trimmed.ToArray();
    }

    private static Shape Struct(params (int Number, Shape Shape)[] fields) => new(Wire.Struct, Fields: fields.ToDictionary());

    private static Shape ListOf(Shape item) => new(Wire.List, item);

    private void Copy(Shape shape, BinaryWriter output, int depth)
    {
        switch (shape.Type)
        {
            case Wire.Struct when depth < MaxDepth:
                CopyStruct(shape.Fields, output, depth + 1);
                break;
            case Wire.List when depth < MaxDepth:
                CopyList(shape.Item, output, depth + 1);
                break;
            case Wire.Int16 or Wire.Int32 or Wire.Int64:
                output.Write7BitEncodedInt64(Read7BitEncodedInt64());
                break;
            case Wire.Binary:
                byte[] bytes = ReadBytes(ReadCount());
                output.Write7BitEncodedInt(bytes.Length);
                output.Write(bytes);
                break;
            case Wire.Byte or Wire.True or Wire.False:
                output.Write(ReadByte());
                break;
            case Wire.Double:
                output.Write(ReadDouble());
                break;
            default:
                throw new InvalidDataException();
        }
    }

    /// <summary>
    /// A field's first byte holds its type or truth value, and the step in its number. With no step, the number follows, doubled.
    /// </summary>
    private void CopyStruct(Dictionary<int, Shape>? wanted, BinaryWriter output, int depth)
    {
        int number = 0;
        for (int head = ReadByte(); head != (int)Wire.Stop; head = ReadByte())
        {
            var type = (Wire)(head & 0xF);
            number = head >> 4 == 0 ? Read7BitEncodedInt() / 2 : number + (head >> 4);
            if (wanted?.GetValueOrDefault(number) is { } shape && shape.Type == type)
            {
                output.Write([(byte)type, (byte)(2 * number)]);
                Copy(shape, output, depth);
            }
            else if (type is not (Wire.True or Wire.False))
            {
                Copy(new Shape(type), BinaryWriter.Null, depth);
            }
        }

        output.Write((byte)Wire.Stop);
    }

    private void CopyList(Shape? item, BinaryWriter output, int depth)
    {
        int head = ReadByte();
        int count = head >> 4 == LongList ? ReadCount() : head >> 4;
        item ??= new Shape((Wire)(head & 0xF));
        output.Write((byte)((LongList << 4) | (int)item.Type));
        output.Write7BitEncodedInt(count);
        for (int i = 0; i < count; i++)
        {
            Copy(item, output, depth);
        }
    }

    /// <summary>Of bytes or of items, which cannot outnumber the bytes of the file.</summary>
    private int ReadCount() =>
        Read7BitEncodedInt() is >= 0 and int count && count <= BaseStream.Length ? count : throw new InvalidDataException();

    private sealed record Shape(Wire Type, Shape? Item = null, Dictionary<int, Shape>? Fields = null);
}
