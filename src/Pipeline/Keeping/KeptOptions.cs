using System.ComponentModel;
using MtPrep.Core.Buffers;
using MtPrep.Core.Options;
using MtPrep.Corpora.Formats;
using MtPrep.Corpora.Records;

namespace MtPrep.Pipeline.Keeping;

internal enum KeptFormat
{
    Bars,
    Tsv,
    Jsonl,
    TwoFiles,
    Tmx,
    Xliff,
    Po,
}

/// <summary>How the pairs that <c>filter</c> keeps are written.</summary>
internal sealed partial record KeptOptions : OptionSet
{
    [Description(
        "How to write the kept pairs. By default, an output that is named as TMX, XLIFF or PO is that, and any other has bars."
    )]
    public KeptFormat? OutputFormat { get; init; }

    [Description("Write the kept sources here, in place of printing the kept pairs.")]
    [FilePath(PathRole.Output)]
    public string? SourceOutput { get; init; }

    [Description("Write the kept targets here.")]
    [FilePath(PathRole.Output)]
    public string? TargetOutput { get; init; }

    [Description(TsvStyle.Description)]
    public bool Spreadsheet { get; init; }

    internal string? Conflict =>
        this switch
        {
            _ when (SourceOutput is null) != (TargetOutput is null) =>
                "`source_output` and `target_output` go together. Give both.",
            { SourceOutput: not null, OutputFormat: not (null or KeptFormat.TwoFiles) } =>
                "`source_output` writes two files of lines, and `output_format` asks for another format. Drop one of them.",
            _ => null,
        };

    internal KeptFormat FormatFor(string output) =>
        SourceOutput is not null
            ? KeptFormat.TwoFiles
            : OutputFormat ?? FormatDetector.ByName(output) switch
            {
                CorpusFormat.Tmx => KeptFormat.Tmx,
                CorpusFormat.Xliff => KeptFormat.Xliff,
                CorpusFormat.Po => KeptFormat.Po,
                _ => KeptFormat.Bars,
            };
}
