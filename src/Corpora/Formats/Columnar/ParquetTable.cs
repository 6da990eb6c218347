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
    /// <summary>What a value takes in memory besides its text.</summary>
    private const int ValueBytes = 24;

    private static readonly Damage Damage = new("Parquet file", "Write it again with pyarrow's defaults, or as JSON Lines");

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

    private ListField? FindList(string name) =>
        _reader.Schema.Fields.OfType<StructField>()
            .Where(holder => LanguageLists.Holders.Contains(holder.Name))
            .SelectMany(holder => holder.Fields.OfType<ListField>())
            .FirstOrDefault(list => list.Name == name && (list.Item as DataField)?.ClrType == typeof(ReadOnlyMemory<byte>));

    private IEnumerable<TextPair> Pairs(FileReading reading)
    {
        if (FindList(LanguageLists.LanguagesKey) is { } languages && FindList(LanguageLists.TextsKey) is { } translations)
        {
            return LanguageLists.Read(
                Lists(languages).Zip(Lists(translations)).Select((lists, row) => (lists.First, lists.Second, LocationOf(row))),
                reading
            );
        }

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
            [.. ValuesOf(column).Take(ColumnChooser.SampleRows).Select(value => Encoding.UTF8.GetString(value.Bytes.Span))];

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

        return ValuesOf(column).Select((value, row) => TextOf(value.Bytes, column, row));
    }

    /// <summary>Each row's items. A list that is null or empty has none.</summary>
    private IEnumerable<string[]> Lists(ListField list)
    {
        var column = (DataField)list.Item;
        List<string> items = [];
        int row = -1;
        foreach (Value value in ValuesOf(column))
        {
            if (value.StartsRow && ++row > 0)
            {
                yield return [.. items];
                items.Clear();
            }

            // The level below a value's is that of a null item, if items may be null.
            if (value.Level >= column.MaxDefinitionLevel - (column.IsNullable ? 1 : 0))
            {
                items.Add(TextOf(value.Bytes, column, row));
            }
        }

        if (row >= 0)
        {
            yield return [.. items];
        }
    }

    private string TextOf(ReadOnlyMemory<byte> bytes, DataField column, int row) =>
        bytes.Length <= LineReader.MaxLineBytes && Utf8.IsValid(bytes.Span)
            ? Encoding.UTF8.GetString(bytes.Span)
            : throw LocationOf(row).Error(
                $"'{Excerpt.Of(column.Name)}' is not UTF-8 of at most {LineReader.MaxLineMebibytes} MiB. Correct the row."
            );

    private IEnumerable<Value> ValuesOf(DataField column)
    {
        long unpackedBytes = 0;
        foreach (ParquetRowGroupReader group in _reader.RowGroups.Where(group => group.RowCount != 0))
        {
            foreach (Value value in Damage.Guard(_origin.Name, () => ReadWhole(group, column)))
            {
                // A dictionary's values count each time that they are used.
                unpackedBytes += value.Bytes.Length + 1;
                _origin.Limit.Check(_origin.Name, unpackedBytes);
                yield return value;
            }
        }
    }

    private IEnumerable<Value> ReadWhole(ParquetRowGroupReader group, DataField column)
    {
        ColumnMetaData chunk = group.GetMetadata(column)!.MetaData!;
        int count = checked((int)chunk.NumValues);
        _origin.Limit.Check(_origin.Name, Math.Max(chunk.TotalUncompressedSize, (long)count * ValueBytes));

        var present = new ReadOnlyMemory<byte>[count];
        int[] levels = new int[count];
        int[] repetitions = new int[count];
        static Memory<int>? IfUsed(int[] buffer, int maxLevel) => maxLevel > 0 ? buffer.AsMemory() : (Memory<int>?)null;
        try
        {
            group.ReadRawAsync(
                column,
                present.AsMemory(),
                IfUsed(levels, column.MaxDefinitionLevel),
                IfUsed(repetitions, column.MaxRepetitionLevel)
            ).AsTask().GetAwaiter().GetResult();
        }
        catch (Exception error) when (chunk.Codec == CompressionCodec.LZ4)
        {
            // This retired codec has two layouts, and the library knows only one.
            throw new NotSupportedException("LZ4 as Hadoop writes it", error);
        }

        // A value is there only if it is defined at every level: the struct, and then its field.
        int taken = 0;
        return repetitions.AsSpan().Count(0) == group.RowCount
            ? levels.Select((level, index) =>
                new Value(level == column.MaxDefinitionLevel ? present[taken++] : default, level, repetitions[index] == 0))
            : throw new InvalidDataException();
    }

    private Location LocationOf(int row) => new(_origin.Name, row + 1L);

    /// <summary>A cell or an item of a list, with its definition level. A null has no bytes.</summary>
    private readonly record struct Value(ReadOnlyMemory<byte> Bytes, int Level, bool StartsRow);
}
