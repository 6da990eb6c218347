using System.CommandLine;
using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Options;
using MtPrep.Alignment.Storage;
using MtPrep.Cli.Parsing;
using MtPrep.Cli.Streaming;
using MtPrep.Core.Files;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Pipeline.Aligning;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Reading;

namespace MtPrep.Cli.Aligning;

internal sealed class AlignCommand : JobCommand
{
    private const string DecodeFlag = "--decode";
    private const string ThresholdFlag = "--threshold";

    private readonly Flags<CorpusOptions> _corpus;
    private readonly Option<string> _save;
    private readonly Option<string> _model;
    private readonly Option<bool> _update;
    private readonly Flags<AlignmentOptions> _alignment;
    private readonly Flags<LinkOutputOptions> _format;
    private readonly Flags<PieceOptions> _pieces;
    private readonly Flags<AlignScaleOptions> _scale;
    private readonly ResumingFlags _resuming;
    private readonly Option<string> _output;

    public AlignCommand()
        : base(
            "align",
            "Train an aligner, or load one, and print a line of links for each pair.",
            "mtprep align --source train.fr --target train.en --save fr-en.mtprep > links.txt"
        )
    {
        _corpus = AddFlags<CorpusOptions>();
        _save = AddFile("--save", "Save the trained aligner here.");
        _model = AddModel(required: false);
        _update = AddOption(new Option<bool>("--update") { Description = "Add the corpus to the aligner in --model." });
        _alignment = AddFlags<AlignmentOptions>();
        _format = AddFlags<LinkOutputOptions>();
        _pieces = AddFlags<PieceOptions>();
        _scale = AddFlags<AlignScaleOptions>();
        _resuming = new ResumingFlags(option => AddOption(option));
        _output = AddOutput();
    }

    protected override void Run(ParseResult parsed, Work work)
    {
        AlignScaleOptions scale = _scale.Read(parsed);
        ConfigurationException.ThrowIf(scale.Conflict);
        CorpusOptions input = _corpus.ReadChecked(parsed);
        AlignmentOptions options = _alignment.Read(parsed);
        var job = new AlignerJob(input, options, scale) { Folder = _resuming.Read(parsed, scale) };
        bool updates = parsed.GetValue(_update);
        if (parsed.GetValue(_model) is not { } modelPath)
        {
            ConfigurationException.ThrowIf(updates ? "--update adds to a saved aligner. Name it with --model." : null);
            ConfigurationException.ThrowIf(AlignmentChecks.Conflict(options));
            Learn(job, parsed, work);
            return;
        }

        RefuseTrainingFlags(parsed, options, usesShards: job.Folder is not null);
        ModelBundle file = ModelBundle.Load(modelPath);
        SavedAligner saved = WithDecodingFlags(file, parsed, options);
        if (updates || options.Gold is not null || job.Folder is not null)
        {
            Streamer.WarnIfTakenAsRaw(input, saved, work.Monitor);
            Learn(job with { File = file, Saved = saved, Updates = updates }, parsed, work);
        }
        else
        {
            AlignWithSaved(saved, input, parsed, work);
        }
    }

    private static bool IsPipe(string? path) => File.Exists(path) && ReadableFile.MayBePipe(path);

    private void Learn(AlignerJob job, ParseResult parsed, Work work)
    {
        PieceOptions pieces = _pieces.Read(parsed);
        if (job.Folder is not null && Array.Find([pieces.SourcePieces, pieces.TargetPieces], IsPipe) is { } pipe)
        {
            throw new ConfigurationException($"{pipe}: with --work-dir each task reads it again, so it must be a file.");
        }

        // The files are opened first, so that a bad path costs no training.
        using var output = OutputFile.Create(parsed.GetValue(_output));
        using OutputFile? saved = parsed.GetValue(_save) is { } savePath ? OutputFile.Create(savePath) : null;
        using LinkPrinter printer = NewPrinter(parsed, work);

        job = job with { KeepsText = printer.NeedsText, LearnsFilter = saved is not null };
        job.Run(work, learned =>
        {
            if (saved is not null)
            {
                learned.File.WriteTo(saved);
                saved.Commit();
            }

            Print(learned, printer, output, inTasks: job.Folder is not null, parsed);
            output.Commit();
        });
        printer.CommitPage();
    }

    private void Print(LearnedAligner learned, LinkPrinter printer, OutputFile output, bool inTasks, ParseResult parsed)
    {
        TrainingCorpus corpus = learned.Corpus.Value;
        SavedAligner aligner = learned.File.Require(AlignerFormat.Part);
        var here = new CorpusAligner(corpus.Text, corpus.Words, aligner, printer);
        if (!inTasks)
        {
            here.WriteTo(output, learned.Work);
            return;
        }

        LinkOutputOptions format = _format.Read(parsed);
        var task = new PrintTask(corpus.Text, corpus.Words, aligner, format with { Html = null }, _pieces.Read(parsed));
        task.WriteTo(output, learned.Corpus.Key, learned.Steps);
        if (format.Html is not null)
        {
            // The first block holds all the pairs that the page draws.
            here.Open(shard: 0, learned.Work)(block: 0);
        }
    }

    private void AlignWithSaved(SavedAligner aligner, CorpusOptions input, ParseResult parsed, Work work)
    {
        using LinkPrinter printer = NewPrinter(parsed, work);
        var decoders = new Pool<LinkDecoder>(aligner.NewDecoder);
        new Streamer("aligning", parsed.GetValue(_output), work).RunOnPairs(input, aligner, (buffer, pair) =>
        {
            using Pool<LinkDecoder>.Loan decoder = decoders.Borrow();
            printer.Write(buffer, decoder.Item.Align(pair.Source.Words, pair.Target.Words), pair);
        });
        printer.CommitPage();
    }

    private LinkPrinter NewPrinter(ParseResult parsed, Work work)
    {
        LinkOutputOptions format = _format.Read(parsed);
        if (format.Units != LinkUnits.Tokens && _pieces.Given(parsed).FirstOrDefault() is { } flag)
        {
            throw new ConfigurationException($"--units and {flag} both say what the links point at. Drop one of them.");
        }

        return new LinkPrinter(format, PieceModels.Load(_pieces.Read(parsed)), work.Monitor);
    }

    private SavedAligner WithDecodingFlags(ModelBundle file, ParseResult parsed, AlignmentOptions options)
    {
        SavedAligner aligner = file.Require(AlignerFormat.Part);
        string[] given = [.. _alignment.Given(parsed)];
        DecodingMethod method = given.Contains(DecodeFlag) ? options.Decode : aligner.Decoding.Decode;
        bool hasLinkModel = aligner.Model.LinkModel is not null || options.Gold is not null;
        if (AlignmentChecks.Conflict(method, aligner.Model.Directions, hasLinkModel) is { } conflict)
        {
            throw new ConfigurationException($"{file.Name}: {conflict}");
        }

        DecodingOptions saved = aligner.Decoding;
        if (method != saved.Decode)
        {
            saved = method == DecodingMethod.LinkModel ? aligner.Model.DecodingFor(saved) : saved.WithoutLinkModel;
        }

        double threshold = given.Contains(ThresholdFlag) ? options.Threshold : saved.Threshold;
        return aligner with { Decoding = new DecodingOptions { Decode = method, Threshold = threshold } };
    }

    /// <summary>A saved aligner takes only the flags of what it is still to learn.</summary>
    private void RefuseTrainingFlags(ParseResult parsed, AlignmentOptions options, bool usesShards)
    {
        List<string> allowed = [DecodeFlag, ThresholdFlag, .. usesShards ? _scale.Given(parsed) : []];
        if (options.Gold is not null)
        {
            ConfigurationException.ThrowIf(AlignmentChecks.Conflict(options));
            allowed.AddRange(["--gold", "--gold-base", "--swap-gold", _save.Name, .. _scale.Given(parsed)]);
        }

        if (parsed.GetValue(_update))
        {
            ConfigurationException.ThrowIf(
                parsed.GetValue(_save) is null ? "--update needs --save, which may name the same file as --model." : null
            );
            allowed.AddRange(["--passes", "--dictionary", _save.Name, .. _scale.Given(parsed)]);
        }

        IEnumerable<string> saving = parsed.GetValue(_save) is null ? [] : [_save.Name];
        AlignerJob.RefuseForTrained(saving.Concat(_alignment.Given(parsed)).Concat(_scale.Given(parsed)).Except(allowed));
    }
}
