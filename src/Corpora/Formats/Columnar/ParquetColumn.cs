using MtPrep.Corpora.Containers;
using Parquet;
using Parquet.Meta;
using Parquet.Schema;

namespace MtPrep.Corpora.Formats.Columnar;

/// <summary>
/// Streams one column of strings. The library reads a row group's column whole, and a file may be one row group. So it is shown a
/// few pages at a time, spliced on after their dictionary, as if they were the whole.
/// </summary>
internal sealed class ParquetColumn(ParquetReader reader, SplicedFile file, DataField field, UnpackedFile origin)
{
    private const int MostPageMebibytes = 256;
    private const int MostPageValues = 1 << 23;

    /// <summary>The dictionary is decoded for each batch, so a batch is at least as large.</summary>
    private const int LeastBatchBytes = 1 << 20;

    private const int EnoughValues = 1 << 16;

    private long _unpackedBytes;

    /// <summary>The bytes of each row, and none for a null.</summary>
    public IEnumerable<ReadOnlyMemory<byte>> Values()
    {
        foreach (ParquetRowGroupReader group in reader.RowGroups)
        {
            foreach (ReadOnlyMemory<byte> value in ValuesOf(group))
            {
                yield return value;
            }
        }
    }

    private IEnumerable<ReadOnlyMemory<byte>> ValuesOf(ParquetRowGroupReader group)
    {
        ColumnMetaData chunk = Guard(() => group.GetMetadata(field)!.MetaData ?? throw new InvalidDataException());
        if (group.RowCount == 0)
        {
            yield break;
        }

        PageHeader first = HeaderAt(chunk.DictionaryPageOffset is > 0 and long offset ? offset : chunk.DataPageOffset);
        PageHeader? dictionary = first.IsDictionary ? first : null;
        long next = dictionary?.End ?? first.Start;
        for (long left = group.RowCount; left > 0;)
        {
            (long end, int count) = MeasureBatch(next, left, Math.Max(LeastBatchBytes, dictionary?.UnpackedBytes ?? 0));
            foreach (ReadOnlyMemory<byte> value in Guard(() => ReadBatch(group, dictionary, next, count)))
            {
                // A dictionary's values count each time that they are used.
                _unpackedBytes += value.Length + 1;
                origin.Limit.Check(origin.Name, _unpackedBytes);
                yield return value;
            }

            next = end;
            left -= count;
        }
    }

    private (long End, int Count) MeasureBatch(long start, long valuesLeft, long enoughBytes)
    {
        long values = 0;
        long bytes = 0;
        while (values < Math.Min(valuesLeft, EnoughValues) && bytes < enoughBytes)
        {
            PageHeader page = HeaderAt(start);
            values += page.Values;
            bytes += page.UnpackedBytes;
            start = page.IsDictionary || values > valuesLeft ? throw Damage.Error(origin.Name, ParquetTable.Title) : page.End;
        }

        return (start, (int)values);
    }

    private PageHeader HeaderAt(long position)
    {
        PageHeader page = Guard(() => PageHeader.Read(file, position));
        if (page.End > file.Length)
        {
            throw Damage.Error(origin.Name, ParquetTable.Title);
        }

        origin.Limit.Check(origin.Name, page.UnpackedBytes);
        return page.UnpackedBytes <= MostPageMebibytes << 20 && page.Values <= MostPageValues
            ? page
            : throw new InputException(
                $"{origin.Name}: has a page of over {MostPageMebibytes} MiB or {MostPageValues} values, which is the limit. "
                    + "Write it again with smaller pages."
            );
    }

    private ReadOnlyMemory<byte>[] ReadBatch(ParquetRowGroupReader group, PageHeader? dictionary, long start, int count)
    {
        ColumnChunk column = group.GetMetadata(field)!;
        ColumnMetaData whole = column.MetaData!;
        column.MetaData = new ColumnMetaData
        {
            Type = whole.Type,
            Codec = whole.Codec,
            PathInSchema = whole.PathInSchema,
            NumValues = count,
            DataPageOffset = dictionary?.Start ?? start,
        };
        file.Splice = dictionary is null ? null : (dictionary.End, start);
        var present = new ReadOnlyMemory<byte>[count];
        int[] levels = new int[count];
        Memory<int>? wantedLevels = field.MaxDefinitionLevel > 0 ? levels.AsMemory() : (Memory<int>?)null;
        group.ReadRawAsync(field, present.AsMemory(), wantedLevels, repetitionLevels: null).AsTask().GetAwaiter().GetResult();
        column.MetaData = whole;
        file.Splice = null;

        // A row has a value only if it is defined at every level: the struct, and then its field.
        int taken = 0;
        return Array.ConvertAll(levels, level => level == field.MaxDefinitionLevel ? present[taken++] : default);
    }

    private T Guard<T>(Func<T> read) => Damage.Guard(origin.Name, ParquetTable.Title, read);
}
