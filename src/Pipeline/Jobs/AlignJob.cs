using System.ComponentModel;
using Microsoft.Extensions.DependencyInjection;
using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Options;
using MtPrep.Alignment.Storage;
using MtPrep.Core.Files;
using MtPrep.Core.Hashing;
using MtPrep.Core.Options;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Execution.Shards;
using MtPrep.Pipeline.Aligning;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Experiment;
using MtPrep.Pipeline.Files;
using MtPrep.Pipeline.Loading;
using MtPrep.Pipeline.Printing;
using MtPrep.Pipeline.Reading;

namespace MtPrep.Pipeline.Jobs;

/// <summary>Gives each pair its links, by a new aligner or a saved one, which may first learn more.</summary>
internal sealed partial record AlignJob : PrintingJob
{
    public CorpusOptions Corpus { get; init; } = new();

    [Description("Save the trained aligner here.")]
    [FilePath(PathRole.Output)]
    public string? Save { get; init; }

    [Description("The model file.")]
    [FilePath]
    public string? Model { get; init; }

    [Description("Add the corpus to the aligner in `model`.")]
    public bool Update { get; init; }

    public AlignmentOptions Alignment { get; init; } = new();

    public LinkOutputOptions Links { get; init; } = new();

    public PieceOptions Pieces { get; init; } = new();

    public AlignScaleOptions Scale { get; init; } = new();

    public ResumingOptions Resuming { get; init; } = new();

    /// <summary>A model that is saved in its own place is an output, and no longer an input to guard.</summary>
    protected override JobFiles Files => JobFiles.Of(SavesInPlace ? this with { Model = null } : this);

    protected override string? Conflict =>
        Scale.Conflict ?? Corpus.Conflict() ?? Resuming.Conflict(Scale) ?? LearningConflict ?? PiecesConflict;

    private bool SavesInPlace => Model is not null && Save is not null && JobFiles.AreOneFile(Model, Save);

    private bool Learns => Model is null || Update || Alignment.Gold is not null;

    private bool NeedsShards => Learns || Resuming.WorkDir is not null;

    private string? LearningConflict =>
        this switch
        {
            { Update: true, Model: null } => "`update` adds to a saved aligner. Name it with `model`.",
            { Update: true, Save: null } => "`update` needs `save`, which may name the same file as `model`.",
            { Model: null } => AlignmentChecks.Conflict(Alignment),
            { Alignment.Gold: null } => OnlyForTraining(UnusedWithModel),
            _ => AlignmentChecks.Conflict(Alignment) ?? OnlyForTraining(UnusedWithModel),
        };

    /// <summary>A saved aligner takes only the settings of what it is still to learn.</summary>
    private IEnumerable<string> UnusedWithModel =>
    [
        "method",
        "directions",
        "sample",
        .. Learns ? [] : new[] { "save" },
        .. Update ? [] : new[] { "passes", "dictionary" },
        .. Alignment.Gold is not null ? [] : new[] { "gold_base", "swap_gold" },
        .. NeedsShards ? [] : KeysOf(Scale),
    ];

    private string? PiecesConflict
    {
        get
        {
            if (Links.Units != LinkUnits.Tokens && FirstGiven(KeysOf(Pieces)) is { } setting)
            {
                return $"`units` and {setting} both say what the links point at. Drop one of them.";
            }

            string? pipe = Array.Find([Pieces.SourcePieces, Pieces.TargetPieces], IsPipe);
            return Resuming.WorkDir is null || pipe is null
                ? null
                : $"{pipe}: with `work_dir` each task reads it again, so it must be a file.";
        }
    }

    public void Run(Work work)
    {
        using OutputSet outputs = Begin(work);
        LoadedModel? saved = Model is null ? null : LoadWithDecoding(Model);
        var printer = new LinkPrinter(Links, PieceModels.Load(Pieces), work.Monitor);
        if (NeedsShards)
        {
            Workspace space = Scale.Workspace with { Folder = Resuming.WorkDir, Slurm = Resuming.ReadCluster() };
            space.Use(work, steps => LearnAndAlign(saved, printer, outputs, steps));
        }
        else
        {
            AlignAsRead(saved!, printer, outputs[Output], work);
        }

        outputs.IfNamed(Links.Html)?.Write(printer.DrawPage());
        outputs.Commit();
    }

    private static bool IsPipe(string? path) => File.Exists(path) && ReadableFile.MayBePipe(path);

    /// <summary>The model, decoding as it was saved unless the settings say otherwise.</summary>
    private LoadedModel LoadWithDecoding(string path)
    {
        var file = ModelBundle.Load(path);
        SavedAligner aligner = file.Require(AlignerFormat.Part);
        DecodingOptions decoding = aligner.Decoding;
        DecodingMethod method = Given.Contains("decode") ? Alignment.Decode : decoding.Decode;
        bool hasLinkModel = aligner.Model.LinkModel is not null || Alignment.Gold is not null;
        if (AlignmentChecks.Conflict(method, aligner.Model.Directions, hasLinkModel) is { } conflict)
        {
            throw new ConfigurationException($"{path}: {conflict}");
        }

        if (method != decoding.Decode)
        {
            decoding = method == DecodingMethod.LinkModel ? aligner.Model.DecodingFor(decoding) : decoding.WithoutLinkModel;
        }

        double threshold = Given.Contains("threshold") ? Alignment.Threshold : decoding.Threshold;
        aligner = aligner.With(new DecodingOptions { Decode = method, Threshold = threshold });
        return new LoadedModel(file.With(AlignerFormat.Part, aligner), Corpus.Tokenized);
    }

    private void AlignAsRead(LoadedModel model, LinkPrinter printer, OutputFile output, Work work) =>
        new Streamer("aligning", output, work).AnswerPairs(Corpus, model, (lines, pair) =>
        {
            using Pool<LinkDecoder>.Loan decoder = model.Aligner.BorrowDecoder();
            printer.Write(lines, decoder.Item.Align(pair.Source.Words, pair.Target.Words), pair);
        });

    private void LearnAndAlign(LoadedModel? saved, LinkPrinter printer, OutputSet outputs, IServiceProvider steps)
    {
        var work = steps.GetRequiredService<Work>();
        saved?.WarnIfTakenAsRaw(work.Monitor);
        Keyed<TrainingCorpus> corpus = steps.GetRequiredService<CorpusStep>().Run(Corpus, new CleaningOptions(), saved?.Tokens);
        if (saved is not null)
        {
            new DirectionSigns(saved, work.Monitor).Check(corpus.Value.Text.Pairs());
        }

        var request = new AlignerRequest(Alignment)
        {
            Saved = saved,
            Updates = Update,
            LearnsFilter = Save is not null,
            KeepsText = printer.NeedsText || Resuming.WorkDir is not null,
        };
        LoadedModel model = request.LearnFrom(corpus, steps);
        if (Save is not null)
        {
            model.File.WriteTo(outputs[Save]);
        }

        Align(corpus, model.Aligner, printer, outputs[Output], steps);
    }

    private void Align(
        Keyed<TrainingCorpus> corpus,
        SavedAligner aligner,
        LinkPrinter printer,
        OutputFile output,
        IServiceProvider steps
    )
    {
        var work = steps.GetRequiredService<Work>();
        (CorpusText text, ShardFiles words, _) = corpus.Value;
        var here = new CorpusAligner(text, words, aligner, printer);
        if (Resuming.WorkDir is null)
        {
            here.WriteTo(output, work);
            return;
        }

        new PrintTask(text, words, aligner, Links with { Html = null }, Pieces).WriteTo(output, corpus.Key, steps);
        if (Links.Html is not null)
        {
            // The first block holds all the pairs that the page draws.
            here.Open(shard: 0, work)(block: 0);
        }
    }
}
