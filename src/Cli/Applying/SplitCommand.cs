using System.CommandLine;
using System.ComponentModel;
using MtPrep.Alignment.Storage;
using MtPrep.Cli.Parsing;
using MtPrep.Cli.Streaming;
using MtPrep.Core.Buffers;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Formats;
using MtPrep.Models.Segmentation;
using MtPrep.Pipeline.Aligning;
using MtPrep.Pipeline.Applying;
using MtPrep.Pipeline.Reading;

namespace MtPrep.Cli.Applying;

internal sealed record SplitOutputOptions : FormatOptions
{
    [Description("Add ' ||| ' and the number of the pair, from 1, that each part came from.")]
    public bool Numbers { get; init; }
}

/// <summary>Each part is an exact substring of its pair, so no word is lost.</summary>
internal sealed class SplitCommand : JobCommand
{
    private readonly Option<string> _model;
    private readonly Flags<CorpusOptions> _corpus;
    private readonly Flags<SplitOptions> _limits;
    private readonly Flags<PieceOptions> _pieces;
    private readonly Flags<SplitOutputOptions> _format;
    private readonly Option<string> _output;

    public SplitCommand()
        : base(
            "split",
            "Cut long pairs into short parallel pairs.",
            "mtprep split --model model.mtprep -i corpus.txt --max-words 20"
        )
    {
        _model = AddModel();
        _corpus = AddFlags<CorpusOptions>();
        _limits = AddFlags<SplitOptions>();
        _pieces = AddFlags<PieceOptions>();
        _format = AddFlags<SplitOutputOptions>();
        _output = AddOutput();
    }

    protected override void Run(ParseResult parsed, Work work)
    {
        CorpusOptions input = _corpus.ReadChecked(parsed);
        SplitOptions limits = _limits.Read(parsed);
        PieceOptions pieces = _pieces.Read(parsed);
        ConfigurationException.ThrowIf(Conflict(limits, pieces, hasMaxWords: _limits.Given(parsed).Contains("--max-words")));
        SplitOutputOptions format = _format.Read(parsed);
        var model = ModelBundle.Load(parsed.GetRequiredValue(_model));
        var cutter = new PairCutter(model, limits, PieceModels.Load(pieces));
        var streamer = new Streamer("splitting", parsed.GetValue(_output), work);
        streamer.RunOnPairs(input, model.Require(AlignerFormat.Part), (buffer, pair) =>
        {
            foreach (PairPart part in cutter.Cut(pair.Source, pair.Target))
            {
                Write(buffer, pair, part, format);
            }
        });
        work.Monitor.Note(cutter.Summarize());
    }

    private static string? Conflict(SplitOptions limits, PieceOptions pieces, bool hasMaxWords) =>
        (limits.MaxPieces, pieces.SourcePieces ?? pieces.TargetPieces) switch
        {
            (not null, null) => "--max-pieces needs a SentencePiece model. Add --source-pieces, --target-pieces or both.",
            (null, not null) => "a side with a SentencePiece model is limited in pieces. Add --max-pieces.",
            _ when hasMaxWords && pieces is { SourcePieces: not null, TargetPieces: not null } =>
                "--max-words limits a side that has no SentencePiece model, and both have one. Drop it.",
            _ => null,
        };

    private static void Write(LineBuffer buffer, NumberedPair pair, PairPart part, SplitOutputOptions format)
    {
        (PairCut start, PairCut end) = part;
        string source = pair.Source.Slice(start.Source, end.Source);
        string target = pair.Target.Slice(start.Target, end.Target);
        if (format.Format == OutputFormat.Jsonl)
        {
            buffer.AppendJson(json =>
            {
                json.WriteNumber("pair", pair.Number);
                json.WriteString("source", source);
                json.WriteString("target", target);
                json.WriteArray("source_span", [start.Source, end.Source], json.WriteNumberValue);
                json.WriteArray("target_span", [start.Target, end.Target], json.WriteNumberValue);
            });
            return;
        }

        if (TripleBarReader.FindSeparator($"{source} {target}") >= 0)
        {
            throw pair.Location.Error(
                "the text itself holds ' ||| ', which would make the output ambiguous. Use --format jsonl."
            );
        }

        buffer.Append(format.Numbers ? $"{source} ||| {target} ||| {pair.Number}" : $"{source} ||| {target}").EndLine();
    }
}
