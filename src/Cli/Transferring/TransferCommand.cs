using System.CommandLine;
using System.ComponentModel;
using MtPrep.Alignment.Storage;
using MtPrep.Cli.Parsing;
using MtPrep.Cli.Streaming;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Records;
using MtPrep.Pipeline.Reading;
using MtPrep.Transfer.Markup;
using MtPrep.Transfer.Placing;
using MtPrep.Transfer.Spans;

namespace MtPrep.Cli.Transferring;

internal sealed record TransferOptions : FormatOptions
{
    [Description("Carry character spans, not tags: read JSON Lines with source, target and spans, and add target_spans.")]
    public bool Spans { get; init; }

    [Description("Leave the translation's own &, < and > as they are. By default they are escaped, so that they stay text.")]
    public bool Verbatim { get; init; }
}

internal sealed class TransferCommand : JobCommand
{
    private static readonly string[] FlagsForSpans = ["--spans", "--input", "--encoding", "--tokenized", "--format"];

    private readonly Option<string> _model;
    private readonly Flags<CorpusOptions> _corpus;
    private readonly Flags<TransferOptions> _options;
    private readonly Option<string> _output;

    public TransferCommand()
        : base(
            "transfer",
            "Put a source's inline tags, or its labelled spans, into its plain translation.",
            "mtprep transfer --model en-fr.mtprep --source tagged.en --target plain.fr"
        )
    {
        _model = AddModel();
        _corpus = AddFlags<CorpusOptions>();
        _options = AddFlags<TransferOptions>();
        _output = AddOutput();
    }

    protected override void Run(ParseResult parsed, Work work)
    {
        CorpusOptions input = _corpus.ReadChecked(parsed);
        TransferOptions options = _options.Read(parsed);
        IEnumerable<string> given = _corpus.Given(parsed).Concat(_options.Given(parsed));
        if (options.Spans && given.Except(FlagsForSpans).FirstOrDefault() is { } flag)
        {
            throw new ConfigurationException($"{flag} does not go with --spans, which reads JSON Lines from --input.");
        }

        SavedAligner aligner = ModelBundle.Load(parsed.GetRequiredValue(_model)).Require(AlignerFormat.Part);
        var placer = new Placer(aligner, input.Tokenized);
        var streamer = new Streamer("transferring", parsed.GetValue(_output), work);
        if (options.Spans)
        {
            Streamer.WarnIfTakenAsRaw(input, aligner, work.Monitor);
            string[] paths = [.. input.Input.DefaultIfEmpty(InputFile.StandardInput)];
            var text = new TextOptions { Input = paths, Encoding = input.Encoding };
            using IRecordReader<TextLine> lines = text.OpenLines(work.Monitor);
            streamer.Run(lines, new SpanLines(new SpanCarrier(placer)).Answer);
        }
        else
        {
            var tags = new TagLines(new TagCarrier(placer, escapes: !options.Verbatim), options.Format, work.Monitor);
            using IRecordReader<NumberedText> pairs = Streamer.OpenPairs(input, aligner, work.Monitor);
            streamer.Run(pairs, pair => tags.Carry(pair.Text), tags.Print, tags.Tally);
            tags.Summarize();
        }
    }
}
