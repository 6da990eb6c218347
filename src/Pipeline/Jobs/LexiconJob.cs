using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Alignment;
using MtPrep.Alignment.Storage;
using MtPrep.Alignment.Tables;
using MtPrep.Core.Buffers;
using MtPrep.Core.Files;
using MtPrep.Core.Options;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;

namespace MtPrep.Pipeline;

internal sealed record LexiconOptions : OptionSet
{
    [Description("Leave out pairs whose probability is lower than this in both directions.")]
    [Range(0.0, 1)]
    public double MinProbability { get; init; }
}

/// <summary><c>lexicon</c>. No token holds a tab or a line break, so no field needs quoting.</summary>
internal static class LexiconJob
{
    private const string Header = "source\ttarget\tp(target|source)\tp(source|target)\tcount\n";

    public static void Run(string modelPath, LexiconOptions options, string? outputPath, Work work)
    {
        AlignmentModel model = ModelBundle.Load(modelPath).Require(AlignerFormat.Part).Model;
        using var output = OutputFile.Create(outputPath);
        output.Write(Header);
        Stages.Run(
            Lexicon
                .Entries(model)
                .Where(entry => Math.Max(entry.TargetGivenSource, entry.SourceGivenTarget) >= options.MinProbability)
                .Chunk(4096),
            entries =>
                LineBuffer.Of(entries, (buffer, entry) =>
                    buffer
                        .Append(entry.Source)
                        .Append('\t')
                        .Append(entry.Target)
                        .Append('\t')
                        .Append(entry.TargetGivenSource, "g6")
                        .Append('\t')
                        .Append(entry.SourceGivenTarget, "g6")
                        .Append('\t')
                        .Append(entry.Count, "g6")
                        .EndLine()
                ),
            lines => output.Write(lines.Bytes),
            work
        );
        output.Commit();
    }
}
