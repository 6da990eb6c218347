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
    public const string Title = "Parquet file";

    private readonly UnpackedFile _origin;
    private readonly SplicedFile _file;
    private readonly ParquetReader _reader;
    private readonly DataField[] _columns;
    private readonly DataField[] _strings;

    private ParquetTable(UnpackedFile origin, SplicedFile file)
    {
        _origin = origin;
        _file = file;
        var options = new ParquetOptions { TreatByteArrayAsString = false };
        file.StandIn = ParquetFooter.Trim(file);
        _reader = ParquetReader.CreateAsync(file, options).GetAwaiter().GetResult();
        file.StandIn = null;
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
        using var file = new SplicedFile(origin.OpenSeekable());
        ParquetTable table = Damage.Guard(origin.Name, Title, () => new ParquetTable(origin, file));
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
                $"{_origin.Name}: column '{Excerpt.Of(column.Name)}' holds no text. Pick two with --columns."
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

    private IEnumerable<ReadOnlyMemory<byte>> ValuesOf(DataField column) =>
        new ParquetColumn(_reader, _file, column, _origin).Values();

    private Location LocationOf(int row) => new(_origin.Name, row + 1L);
}
