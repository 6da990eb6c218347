namespace MtPrep.Corpora.Formats.Columnar;

/// <summary>Where a Parquet page lies and how much it holds. The library keeps its own reader of these to itself.</summary>
/// <param name="Start">The position of the header.</param>
/// <param name="End">The position after the page.</param>
/// <param name="IsDictionary">Whether it holds the values to which other pages point.</param>
/// <param name="UnpackedBytes">Its size without compression.</param>
/// <param name="Values">How many it holds, nulls included.</param>
internal sealed record PageHeader(long Start, long End, bool IsDictionary, long UnpackedBytes, long Values)
{
    private const int DictionaryPage = 2;

    private enum Field
    {
        PageType = 1,
        UnpackedSize = 2,
        PackedSize = 3,
        DataHeader = 5,
        DictionaryHeader = 7,
        SecondDataHeader = 8,
    }

    /// <exception cref="InvalidDataException">There is no header at that position.</exception>
    public static PageHeader Read(Stream file, long start)
    {
        file.Position = start;
        using var reader = new ThriftReader(file);
        Dictionary<int, long> fields = ReadNumbers(reader, isInner: false);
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
    private static Dictionary<int, long> ReadNumbers(ThriftReader reader, bool isInner)
    {
        Dictionary<int, long> fields = [];
        foreach ((int number, ThriftType type) in reader.Fields())
        {
            if (type == ThriftType.Int32)
            {
                fields[number] = reader.ReadNumber();
            }
            else if (type == ThriftType.Struct && !isInner)
            {
                fields[number] = ReadNumbers(reader, isInner: true).GetValueOrDefault(1);
            }
            else
            {
                reader.Skip(type);
            }
        }

        return fields;
    }
}
