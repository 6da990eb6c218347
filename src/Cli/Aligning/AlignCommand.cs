using System.CommandLine;
using System.ComponentModel;
using Microsoft.Extensions.DependencyInjection;
using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Model;
using MtPrep.Alignment.Options;
using MtPrep.Alignment.Storage;
using MtPrep.Cli.Parsing;
using MtPrep.Cli.Streaming;
using MtPrep.Core.Files;
using MtPrep.Core.Hashing;
using MtPrep.Core.Options;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Core.Yaml;
using MtPrep.Execution.Caching;
using MtPrep.Execution.Memory;
using MtPrep.Execution.Tasks;
using MtPrep.Pipeline.Aligning;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Experiment;

namespace MtPrep.Cli.Aligning;

internal sealed record AlignScaleOptions : ScaleOptions
{
    [Description("The folder in which training keeps the corpus's shards. By default, the system's temporary folder.")]
    [FilePath]
    [NoEffectOnResults]
    public string? TempDir { get; init; }
}

internal sealed class AlignCommand : JobCommand
{
    private readonly Flags<CorpusOptions> _corpus;
    private readonly Option<string> _save;
    private readonly Option<string> _model;
    private readonly Flags<AlignmentOptions> _alignment;
    private readonly Flags<LinkOutputOptions> _format;
    private readonly Flags<AlignScaleOptions> _scale;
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
        _alignment = AddFlags<AlignmentOptions>();
        _format = AddFlags<LinkOutputOptions>();
        _scale = AddFlags<AlignScaleOptions>();
        _output = AddOutput();
    }

    protected override void Run(ParseResult parsed, Work work)
    {
        AlignScaleOptions scale = _scale.Read(parsed);
        ConfigurationException.ThrowIf(scale.Budget.Conflict("--memory-budget", MemoryShares.LeastToAlign));
        CorpusOptions input = _corpus.ReadChecked(parsed);
        if (parsed.GetValue(_model) is { } modelPath)
        {
            AlignWithSaved(modelPath, input, parsed, work);
            return;
        }

        AlignmentOptions options = _alignment.Read(parsed);
        ConfigurationException.ThrowIf(AlignmentChecks.Conflict(options.Decode, options.Directions));
        MemoryGuard.Start(scale.Budget, work.Monitor);
        string folder = TemporaryFolder.NewPath(scale.TempDir);
        try
        {
            using var cache = Cache.Temporary(folder, work.Monitor);
            using ServiceProvider steps = Wiring.Compose(cache, scale, work);
            TrainAndAlign(steps, input, options, parsed);
        }
        catch (InputException error) when (error.Message.StartsWith(folder, StringComparison.Ordinal))
        {
            throw new InputException($"{error.Message} The corpus's shards go where --temp-dir says.", error);
        }
    }

    private void TrainAndAlign(ServiceProvider steps, CorpusOptions input, AlignmentOptions options, ParseResult parsed)
    {
        // The files are opened first, so that a bad path costs no training.
        using var output = OutputFile.Create(parsed.GetValue(_output));
        using OutputFile? saved = parsed.GetValue(_save) is { } savePath ? OutputFile.Create(savePath) : null;
        using var printer = new LinkPrinter(_format.Read(parsed));

        var dictionary = steps.GetRequiredService<AligningStep>().ReadDictionary(options.Dictionary, input.Tokenized);
        Keyed<TrainingCorpus> corpus = steps.GetRequiredService<CorpusStep>().Run(input, new CleaningOptions());
        if (!printer.NeedsText)
        {
            corpus.Value.Text.Files.Delete();
        }

        AlignmentModel trained = steps.GetRequiredService<AlignerTraining>().Train(corpus, options, dictionary).Value;
        var aligner = new SavedAligner(trained, options, input.Tokenized);
        if (saved is not null)
        {
            string settings = OptionYaml.Format(options, portable: true) + OptionYaml.Format(_scale.Read(parsed), portable: true);
            var model = ModelBundle.Create("align", $"{corpus.Value.PairCount} pairs", settings);
            model.With(AlignerFormat.Part, aligner).WriteTo(saved);
            saved.Commit();
        }

        new CorpusAligner(corpus.Value, aligner, printer).WriteTo(output, steps.GetRequiredService<Work>());
        output.Commit();
        printer.CommitPage();
    }

    private void AlignWithSaved(string modelPath, CorpusOptions input, ParseResult parsed, Work work)
    {
        RefuseTrainingFlags(parsed);
        SavedAligner aligner = ModelBundle.Load(modelPath).Require(AlignerFormat.Part);
        DecodingOptions decoding = _alignment.Apply(parsed, aligner.Decoding);
        if (AlignmentChecks.Conflict(decoding.Decode, aligner.Model.Directions) is { } conflict)
        {
            throw new ConfigurationException($"{modelPath}: {conflict}");
        }

        using var printer = new LinkPrinter(_format.Read(parsed));
        var decoders = new Pool<LinkDecoder>(() => new LinkDecoder(aligner.Model, decoding));
        new Filter("aligning", parsed.GetValue(_output), work).RunOnPairs(input, aligner, (buffer, pair) =>
        {
            using Pool<LinkDecoder>.Loan decoder = decoders.Borrow();
            printer.Write(buffer, decoder.Item.Align(pair.Source.Words, pair.Target.Words), pair);
        });
        printer.CommitPage();
    }

    private void RefuseTrainingFlags(ParseResult parsed)
    {
        IEnumerable<string> decodingFlags = Setting.Of(new DecodingOptions()).Select(setting => setting.Flag);
        IEnumerable<string> trainingFlags = _alignment.Given(parsed).Concat(_scale.Given(parsed)).Except(decodingFlags);
        string? flag = parsed.GetValue(_save) is null ? trainingFlags.FirstOrDefault() : _save.Name;
        if (flag is not null)
        {
            throw new ConfigurationException($"{flag} is for training, and --model is already trained. Drop one of them.");
        }
    }
}
