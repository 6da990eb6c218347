using System.ComponentModel;
using MtPrep.Cli.Streaming;
using MtPrep.Core.Files;
using MtPrep.Core.Options;

namespace MtPrep.Cli.Filtering;

internal sealed record FilterOptions : FormatOptions
{
    [Description("The score that a pair needs to be kept. Raise it to drop more.")]
    public double Threshold { get; init; }

    [Description("Print each pair's score, which is higher for a better pair, in place of the kept pairs.")]
    public bool Scores { get; init; }

    [Description("Write the file, line, reason, source and target of each dropped pair here, as TSV.")]
    [FilePath]
    public string? Rejects { get; init; }

    [Description("Write the kept sources here, in place of printing the kept pairs.")]
    [FilePath]
    public string? SourceOutput { get; init; }

    [Description("Write the kept targets here.")]
    [FilePath]
    public string? TargetOutput { get; init; }

    internal string? Conflict(string? outputPath)
    {
        if ((SourceOutput is null) != (TargetOutput is null))
        {
            return "--source-output and --target-output go together. Give both.";
        }

        string?[] paths = [outputPath, Rejects, SourceOutput, TargetOutput];
        IEnumerable<IGrouping<string, string>> byFile = paths.OfType<string>().GroupBy(ShellPath.Real);
        string? shared = byFile.FirstOrDefault(names => names.Count() > 1)?.First();
        return shared is null or "/dev/null" ? null : $"{shared} is named for two outputs. Give each a file of its own.";
    }
}
