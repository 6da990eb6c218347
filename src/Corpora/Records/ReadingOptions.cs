using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Core.Options;

namespace MtPrep.Corpora.Records;

internal enum CorpusFormat
{
    /// <summary><c>source ||| target</c>.</summary>
    Bars,
    Tsv,
    Csv,
    Jsonl,
    Tmx,
    Xliff,
    Po,
}

internal enum Presence
{
    Auto,
    Yes,
    No,
}

internal partial record EncodingOptions : OptionSet
{
    [Description("The encoding, such as windows-1250. Without it, Unicode is recognised and any other is guessed.")]
    public string? Encoding { get; init; }
}

/// <summary>How to find the pairs in a file, where the file does not make it plain.</summary>
internal partial record ReadingOptions : EncodingOptions
{
    [Description("The format of the input. By default it is detected from the file's name and content.")]
    public CorpusFormat? InputFormat { get; init; }

    [Description(
        "The source language, as a code such as fr or fr-CA. "
        + "It picks the side of a multilingual file, and fr picks the built-in tagger.")]
    public string? SourceLanguage { get; init; }

    [Description("The target language, as a code.")]
    public string? TargetLanguage { get; init; }

    [Description("The source and target columns of a table, or keys of JSON Lines, by name or by number from 1, as in fr,en.")]
    public IReadOnlyList<string> Columns { get; init; } = [];

    [Description("Whether a table starts with a row of column names.")]
    public Presence Header { get; init; } = Presence.Auto;

    [Description("Whether the fields of a TSV file are quoted as in CSV.")]
    public Presence Quoted { get; init; } = Presence.Auto;

    [Description("The character between the fields of a CSV file. By default a comma, semicolon or tab, whichever fits.")]
    public string? Delimiter { get; init; }

    [Description("Lines to skip at the start of a table.")]
    [Range(0, int.MaxValue)]
    public int SkipLines { get; init; }

    /// <summary>The two columns, whether they were given as a list or with a comma.</summary>
    internal string[] ColumnNames => Columns is [var both] ? both.Split(',', StringSplitOptions.TrimEntries) : [.. Columns];
}
