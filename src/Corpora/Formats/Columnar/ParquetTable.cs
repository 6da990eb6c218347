using System.Text.Unicode;
using MtPrep.Core.Errors;
using MtPrep.Corpora.Containers;
using MtPrep.Corpora.Formats.Tables;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Records;
using Parquet;
using Parquet.Meta;
using Parquet.Schema;

using Encoding = System.Text.Encoding;

namespace MtPrep.Corpora.Formats.Columnar;

/// <summary>
/// Reads pairs from Parquet: flat columns, or Hugging Face's <c>translation</c> struct. A row's number is its line.
/// </summary>
internal sealed class ParquetTable
{
    private static readonly Damage Damage = new("Parquet file", "Write it again as JSON Lines");

    /// <summary>What a row takes in memory besides its text.</summary>
    private const int RowBytes = 20;

    private readonly UnpackedFile _origin;
    private readonly ParquetReader _reader;
    private readonly DataField[] _columns;
    private readonly DataField[] _strings;

    private ParquetTable(UnpackedFile origin, Stream file)
    {
        _origin = origin;
        var options = new ParquetOptions { TreatByteArrayAsString = false };
        _reader = ParquetReader.CreateAsync(new FileWithFooter(file, ParquetFooter.Trim(file)), options).GetAwaiter().GetResult();
        bool[] isMarkedAsText = [.. ColumnsOf(_reader.Schema).Select(column => column.ClrType == typeof(ReadOnlyMemory<char>))];

        // As bytes, since the library would replace invalid UTF-8 in silence.
        foreach (SchemaElement element in _reader.Metadata!.Schema.Where(element => element.Type == Parquet.Meta.Type.BYTE_ARRAY))
        {
            element.ConvertedType = null;
        }

        _columns = ColumnsOf(_reader.Schema);

        // Some programs mark no column as text.
        _strings = isMarkedAsText.Contains(true)
            ? [.. _columns.Where((_, index) => isMarkedAsText[index])]
            : [.. _columns.Where(column => column.ClrType == typeof(ReadOnlyMemory<byte>))];
    }

    public static IEnumerable<TextPair> Read(UnpackedFile origin, FileReading reading)
    {
        using FileStream file = origin.OpenSeekable();
        ParquetTable table = Damage.Guard(origin.Name, () => new ParquetTable(origin, file));
        foreach (TextPair pair in table.Pairs(reading))
        {
            yield return pair;
        }
    }

    private static DataField[] ColumnsOf(ParquetSchema schema)
    {
        StructField? nested = schema.Fields.OfType<StructField>().FirstOrDefault(field => field.Name == JsonRecord.NestedKey);
        IEnumerable<Field> fields = nested?.Fields ?? schema.Fields;
        return [.. fields.OfType<DataField>().Where(field => field.MaxRepetitionLevel == 0)];
    }

    private IEnumerable<TextPair> Pairs(FileReading reading)
    {
        if (_strings.Length < 2)
        {
            throw new InputException(
                $"{_origin.Name}: has fewer than two columns of text. "
                    + $"Give flat columns, or a struct named {JsonRecord.NestedKey}."
            );
        }

        if (Sample() is not [_, ..] sample)
        {
            return [];
        }

        string[] names = Array.ConvertAll(_columns, column => column.Name);
        (DataField source, DataField target) = new ColumnChooser(names, sample, reading).Choose().In(_columns);
        return Texts(source).Zip(Texts(target)).Select((texts, row) => new TextPair(texts.First, texts.Second, LocationOf(row)));
    }

    /// <summary>A column of any other type stands as a number.</summary>
    private TableRow[] Sample()
    {
        string[] FirstTexts(DataField column) =>
            [.. ValuesOf(column).Take(ColumnChooser.SampleRows).Select(value => Encoding.UTF8.GetString(value.Span))];

        string[]?[] columns = Array.ConvertAll(_columns, column => _strings.Contains(column) ? FirstTexts(column) : null);
        IEnumerable<int> rows = Enumerable.Range(0, columns.Max(texts => texts?.Length ?? 0));
        return [.. rows.Select(row => new TableRow(Array.ConvertAll(columns, texts => texts?[row] ?? "0"), LocationOf(row)))];
    }

    private IEnumerable<string> Texts(DataField column)
    {
        if (!_strings.Contains(column))
        {
            throw new InputException(
                $"{_origin.Name}: column '{Excerpt.Of(column.Name)}' holds no text. Pick two with `columns`."
            );
        }

        return ValuesOf(column).Select((value, row) =>
            value.Length <= LineReader.MaxLineBytes && Utf8.IsValid(value.Span)
                ? Encoding.UTF8.GetString(value.Span)
                : throw LocationOf(row).Error(
                    $"'{Excerpt.Of(column.Name)}' is not UTF-8 of at most {LineReader.MaxLineMebibytes} MiB. Correct the row."
                )
        );
    }

    private IEnumerable<ReadOnlyMemory<byte>> ValuesOf(DataField column)
    {
        long unpackedBytes = 0;
        foreach (ParquetRowGroupReader group in _reader.RowGroups.Where(group => group.RowCount != 0))
        {
            foreach (ReadOnlyMemory<byte> value in Damage.Guard(_origin.Name, () => ReadWhole(group, column)))
            {
                // A dictionary's values count each time that they are used.
                unpackedBytes += value.Length + 1;
                _origin.Limit.Check(_origin.Name, unpackedBytes);
                yield return value;
            }
        }
    }

    /// <summary>The bytes of each row of the group, and none for a null.</summary>
    private IEnumerable<ReadOnlyMemory<byte>> ReadWhole(ParquetRowGroupReader group, DataField column)
    {
        ColumnMetaData chunk = group.GetMetadata(column)!.MetaData!;
        int rows = chunk.NumValues == group.RowCount ? checked((int)group.RowCount) : throw new InvalidDataException();
        _origin.Limit.Check(_origin.Name, Math.Max(chunk.TotalUncompressedSize, (long)rows * RowBytes));

        var present = new ReadOnlyMemory<byte>[rows];
        int[] levels = new int[rows];
        Memory<int>? wantedLevels = column.MaxDefinitionLevel > 0 ? levels.AsMemory() : (Memory<int>?)null;
        group.ReadRawAsync(column, present.AsMemory(), wantedLevels, repetitionLevels: null).AsTask().GetAwaiter().GetResult();

        // A row has a value only if it is defined at every level: the struct, and then its field.
        int taken = 0;
        return levels.Select(level => level == column.MaxDefinitionLevel ? present[taken++] : default);
    }

    private Location LocationOf(int row) => new(_origin.Name, row + 1L);
}
