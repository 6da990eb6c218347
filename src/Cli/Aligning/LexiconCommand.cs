using System.CommandLine;
using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Alignment.Model;
using MtPrep.Alignment.Storage;
using MtPrep.Cli.Parsing;
using MtPrep.Core.Buffers;
using MtPrep.Core.Files;
using MtPrep.Core.Options;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Execution.Stages;

namespace MtPrep.Cli.Aligning;

internal sealed record LexiconOptions : OptionSet
{
    [Description("Leave out pairs whose probability is lower than this in both directions.")]
    [Range(0.0, 1)]
    public double MinProbability { get; init; }
}

internal sealed class LexiconCommand : JobCommand
{
    private const string Header = "source\ttarget\tp(target|source)\tp(source|target)\tcount\n";
    private const string Digits = "g6";
    private const int BatchSize = 4096;

    private readonly Option<string> _model;
    private readonly Flags<LexiconOptions> _options;
    private readonly Option<string> _output;

    public LexiconCommand()
        : base(
            "lexicon",
            "Print an aligner's translation table as TSV.",
            "mtprep lexicon --model fr-en.mtprep --min-probability 0.01"
        )
    {
        _model = AddModel();
        _options = AddFlags<LexiconOptions>();
        _output = AddOutput();
    }

    protected override void Run(ParseResult parsed, Work work)
    {
        double least = _options.Read(parsed).MinProbability;
        AlignmentModel model = ModelBundle.Load(parsed.GetRequiredValue(_model)).Require(AlignerFormat.Part).Model;
        var entries = Lexicon.Entries(model).Where(entry => Math.Max(entry.TargetGivenSource, entry.SourceGivenTarget) >= least);
        using var output = OutputFile.Create(parsed.GetValue(_output));
        output.Write(Header);
        ChannelStages.Run(
            entries.Chunk(BatchSize),
            batch => LineBuffer.Of(batch, Write),
            lines => output.Write(lines.Bytes),
            work
        );
        output.Commit();
    }

    /// <summary>No token holds a tab or a line break, so no field needs quoting.</summary>
    private static void Write(LineBuffer buffer, LexiconEntry entry)
    {
        buffer.Append(entry.Source).Append('\t').Append(entry.Target).Append('\t');
        buffer.Append(entry.TargetGivenSource, Digits).Append('\t').Append(entry.SourceGivenTarget, Digits).Append('\t');
        buffer.Append(entry.Count, Digits).EndLine();
    }
}
