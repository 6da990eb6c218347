using MtPrep.Execution.Stages;
using MtPrep.Models.WordSense;
using MtPrep.Pipeline.Aligning;
using MtPrep.Pipeline.Applying;
using MtPrep.Pipeline.Loading;
using MtPrep.Text.Tokens;

namespace MtPrep;

/// <summary>
/// A loaded model file. Any number of threads may use one at once. A method throws <see cref="InputException"/> if the file lacks
/// the part that it needs.
/// </summary>
public sealed partial class MtPrepModel
{
    private readonly LoadedModel _model;
    private readonly ModelOptions _options;
    private readonly PieceModels _pieces;
    private readonly Lazy<Preparer> _preparer;
    private readonly Lazy<Preparer> _segmenter;
    private readonly Lazy<Preparer> _reorderer;
    private readonly Lazy<PairCutter> _cutter;

    private MtPrepModel(LoadedModel model, ModelOptions options, PieceModels pieces)
    {
        var limits = new LimitOverrides { MaxWords = options.MaxWords, MaxPieces = options.MaxPieces };
        _model = model;
        _options = options;
        _pieces = pieces;
        _preparer = new(() => limits.ApplyTo(Preparer.ForBoth(model.File), pieces.Source));
        _segmenter = new(() => limits.ApplyTo(Preparer.ForSegmenting(model.File), pieces.Source));
        _reorderer = new(() => Preparer.ForReordering(model.File));
        _cutter = new(NewCutter);
    }

    internal LoadedModel Loaded => _model;

    /// <summary>Reads and checks a file written by <c>mtprep run</c> or <c>mtprep align --save</c>.</summary>
    /// <exception cref="InputException">A file is missing, damaged or too new.</exception>
    /// <exception cref="ConfigurationException">The options do not go together.</exception>
    public static MtPrepModel Load(string path, ModelOptions? options = null)
    {
        options ??= new ModelOptions();
        PieceModels pieces = LoadPieces(options);
        return new MtPrepModel(LoadedModel.Load(path, options.Tokenized), options, pieces);
    }

    /// <summary>Reorders and segments one source sentence.</summary>
    public PreparedText Prepare(string text) => new(_preparer.Value.Prepare(Parse(text)));

    /// <summary>Segments one source sentence. The segments are exact substrings of it.</summary>
    public PreparedText Segment(string text) => new(_segmenter.Value.Prepare(Parse(text)));

    /// <summary>Reorders one source sentence, which stays one segment.</summary>
    public PreparedText Reorder(string text) => new(_reorderer.Value.Prepare(Parse(text)));

    /// <summary>Ranks the source renderings of each word that has a model, as <c>mtprep sense</c> does.</summary>
    public IReadOnlyList<SensePrediction> PredictSenses(string target)
    {
        Sentence sentence = Parse(target);
        TextToken[] tokens = TextToken.Of(sentence);
        return Array.ConvertAll(_model.Senses.UsesIn(sentence), use => new SensePrediction(tokens[use.Position], use));
    }

    /// <summary>Links the words of one pair.</summary>
    public WordAlignment Align(string source, string target)
    {
        Sentence first = Parse(source);
        Sentence second = Parse(target);
        return new WordAlignment(first, second, _model.Aligner.Align(first, second));
    }

    /// <summary>
    /// Scores <paramref name="target"/> as the origin of <paramref name="source"/>, as a noisy-channel system needs.
    /// </summary>
    public PairScore Score(string source, string target)
    {
        TranslationScore score = _model.Scorer.Score(Parse(source).Words, Parse(target).Words);
        return new PairScore(score.WithContext, score.Plain);
    }

    /// <summary>Prepares a stream on all cores, in order. Each answer comes without waiting for more input.</summary>
    public IAsyncEnumerable<PreparedText> PrepareAsync(
        IAsyncEnumerable<string> texts,
        CancellationToken cancellationToken = default
    ) => AsyncStages.Map(texts, Prepare, cancellationToken);

    /// <summary>Aligns a stream on all cores, in order. Each answer comes without waiting for more input.</summary>
    public IAsyncEnumerable<WordAlignment> AlignAsync(
        IAsyncEnumerable<SentencePair> pairs,
        CancellationToken cancellationToken = default
    ) => AsyncStages.Map(pairs, pair => Align(pair.Source, pair.Target), cancellationToken);

    /// <summary>Writes the model. A file that is already there is replaced only once the new one is whole.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public void Save(string path) => _model.File.Save(path ?? throw new ArgumentNullException(nameof(path)));

    private static PieceModels LoadPieces(ModelOptions options)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(options.MaxWords ?? 1, 1, nameof(options.MaxWords));
        ArgumentOutOfRangeException.ThrowIfLessThan(options.MaxPieces ?? 1, 1, nameof(options.MaxPieces));
        if (options is { MaxPieces: not null } and ({ SourcePieceModel: null } or { MaxWords: not null }))
        {
            throw new ConfigurationException("MaxPieces needs a SourcePieceModel, and takes the place of MaxWords.");
        }

        return PieceModels.Load(new() { SourcePieces = options.SourcePieceModel, TargetPieces = options.TargetPieceModel });
    }

    private Sentence Parse(string text) => _model.Parse(text ?? throw new ArgumentNullException(nameof(text)));
}
