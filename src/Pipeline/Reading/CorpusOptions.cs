using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Core.Options;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Records;

namespace MtPrep.Pipeline.Reading;

/// <summary>Where a parallel corpus is, and how to read it.</summary>
internal partial record CorpusOptions : ReadingOptions
{
    [Description(
        "Files or globs that hold both sides: 'source ||| target' lines, TSV, CSV, JSON, Parquet, xlsx, TMX, XLIFF or PO; "
            + "plain, compressed, or in a zip or tar file."
    )]
    [FilePath]
    public IReadOnlyList<string> Input { get; init; } = [];

    [Description("Files or globs of the source side, one sentence a line.")]
    [FilePath]
    public IReadOnlyList<string> Source { get; init; } = [];

    [Description("Files or globs of the target side, in the same order.")]
    [FilePath]
    public IReadOnlyList<string> Target { get; init; } = [];

    [Description("The text is already tokenised: split it on white space only.")]
    public bool Tokenized { get; init; }

    [Description("Read only the first N pairs.")]
    [Range(1, int.MaxValue)]
    public int? Limit { get; init; }

    internal bool NamesFiles => Input.Count + Source.Count + Target.Count > 0;

    /// <summary>The corpus in a message.</summary>
    internal string Name => InputFile.NameOf(Input.Concat(Source).FirstOrDefault(InputFile.StandardInput));

    /// <summary>What is wrong with these settings, whose keys stand after <paramref name="prefix"/>.</summary>
    internal string? Conflict(string prefix = "")
    {
        if ((Source.Count == 0) != (Target.Count == 0))
        {
            return $"`{prefix}source` and `{prefix}target` go together. Give both.";
        }

        if (Source.Count > 0 && Input.Count > 0)
        {
            return $"give either `{prefix}input`, or `{prefix}source` and `{prefix}target`, not both.";
        }

        if (Source.Contains(InputFile.StandardInput) && Target.Contains(InputFile.StandardInput))
        {
            return "standard input can be only one of the two sides.";
        }

        bool hasGoodColumns = ColumnNames is [] || (ColumnNames is [var first, var second] && first != second);
        return hasGoodColumns ? null : $"`{prefix}columns` takes two different columns, as in fr,en or 2,3.";
    }
}

internal enum BuiltInCorpus
{
    /// <summary>The French and English messages of the installed .NET SDK.</summary>
    Sdk,

    /// <summary>A small model-written corpus.</summary>
    Sample,
}

internal sealed partial record RunCorpusOptions : CorpusOptions
{
    [Description(
        "A French-English corpus that needs no file: the messages of the installed .NET SDK, or a small model-written sample."
    )]
    public BuiltInCorpus? Builtin { get; init; }
}
