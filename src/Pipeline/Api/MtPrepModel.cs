using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Rescoring;
using MtPrep.Alignment.Storage;
using MtPrep.Checks.Filtering;
using MtPrep.Core.Files;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Execution.Stages;
using MtPrep.Models.WordSense;
using MtPrep.Pipeline.Aligning;
using MtPrep.Pipeline.Api;
using MtPrep.Pipeline.Applying;
using MtPrep.Text.Tokens;
using MtPrep.Transfer.Placing;

namespace MtPrep;

/// <summary>
/// A loaded model file. Any number of threads may use one at once. A method throws <see cref="InputException"/> if the file lacks
/// the part that it needs.
/// </summary>
public sealed partial class MtPrepModel
{
    private readonly ModelBundle _bundle;
    private readonly ModelOptions _options;
    private readonly PieceModels _pieces;
    private readonly Lazy<Preparer> _preparer;
    private readonly Lazy<Preparer> _segmenter;
    private readonly Lazy<Preparer> _reorderer;
    private readonly Lazy<TranslationScorer> _scorer;
    private readonly Lazy<Placer> _placer;
    private readonly Lazy<PairFilter> _filter;
    private readonly Pool<LinkDecoder> _decoders;

    private MtPrepModel(ModelBundle bundle, ModelOptions options, PieceModels pieces)
    {
        var limits = new LimitOverrides { MaxWords = options.MaxWords, MaxPieces = options.MaxPieces };
        _bundle = bundle;
        _options = options;
        _pieces = pieces;
        _preparer = new(() => limits.ApplyTo(Preparer.ForBoth(bundle), pieces.Source));
        _segmenter = new(() => limits.ApplyTo(Preparer.ForSegmenting(bundle), pieces.Source));
        _reorderer = new(() => Preparer.ForReordering(bundle));
        _scorer = new(() => PairScorers.Load(bundle));
        _placer = new(() => new Placer(bundle.Require(AlignerFormat.Part), options.Tokenized));
        _filter = new(() => new PairFilter(bundle.Require(AlignerFormat.Part).Model, bundle.Require(FilterFormat.Part)));
        _decoders = new(() => bundle.Require(AlignerFormat.Part).NewDecoder());
    }

    private TokenRules Tokens => TokenRules.For(_bundle, _options.Tokenized);

    /// <summary>Reads and checks a file written by <c>mtprep run</c> or <c>mtprep align --save</c>.</summary>
    /// <exception cref="InputException">A file is missing, damaged or too new.</exception>
    /// <exception cref="ConfigurationException">The options do not go together.</exception>
    public static MtPrepModel Load(string path, ModelOptions? options = null)
    {
        options ??= new ModelOptions();
        ArgumentOutOfRangeException.ThrowIfLessThan(options.MaxWords ?? 1, 1, nameof(options.MaxWords));
        ArgumentOutOfRangeException.ThrowIfLessThan(options.MaxPieces ?? 1, 1, nameof(options.MaxPieces));
        if (options is { MaxPieces: not null } and ({ SourcePieceModel: null } or { MaxWords: not null }))
        {
            throw new ConfigurationException("MaxPieces needs a SourcePieceModel, and takes the place of MaxWords.");
        }

        var pieces = new PieceOptions { SourcePieces = options.SourcePieceModel, TargetPieces = options.TargetPieceModel };
        return new MtPrepModel(ModelBundle.Load(path), options, PieceModels.Load(pieces));
    }

    /// <summary>Reorders and segments one source sentence.</summary>
    public PreparedText Prepare(string text) => new(_preparer.Value.Prepare(Parse(text)));

    /// <summary>Segments one source sentence. The segments are exact substrings of it.</summary>
    public PreparedText Segment(string text) => new(_segmenter.Value.Prepare(Parse(text)));

    /// <summary>Reorders one source sentence, which stays one segment.</summary>
    public PreparedText Reorder(string text) => new(_reorderer.Value.Prepare(Parse(text)));

    /// <summary>Links the words of one pair.</summary>
    public WordAlignment Align(string source, string target)
    {
        Sentence first = Parse(source);
        Sentence second = Parse(target);
        return new WordAlignment(first, second, Link(first, second));
    }

    /// <summary>
    /// Scores <paramref name="target"/> as the origin of <paramref name="source"/>, as a noisy-channel system needs.
    /// </summary>
    public PairScore Score(string source, string target)
    {
        TranslationScore score = _scorer.Value.Score(Parse(source).Words, Parse(target).Words);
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

    /// <summary>Learns a link model, as <c>mtprep align --gold</c> does. This model is not changed.</summary>
    /// <param name="pairs">The pairs that have gold links. Any after them are not read.</param>
    /// <param name="goldLinks">A line for each pair, such as <c>0-0 1-2 2p2</c>: source-target, from 0.</param>
    /// <param name="cancellationToken">Stops the training.</param>
    /// <exception cref="InputException">The links do not fit the pairs.</exception>
    public LinkModelResult LearnLinkModel(
        IEnumerable<SentencePair> pairs,
        IEnumerable<string> goldLinks,
        CancellationToken cancellationToken = default
    )
    {
        var learning = new AlignerLearning(_bundle, Tokens, cancellationToken);
        (ModelBundle taught, LinkValidation validation) = learning.FromGold(pairs, goldLinks);
        return new LinkModelResult(new MtPrepModel(taught, _options, _pieces), validation);
    }

    /// <summary>A copy whose aligner has also learned from these pairs, as with <c>mtprep align --update</c>.</summary>
    /// <exception cref="InputException">No pair can be aligned.</exception>
    public MtPrepModel Update(IEnumerable<SentencePair> pairs, CancellationToken cancellationToken = default) =>
        new(new AlignerLearning(_bundle, Tokens, cancellationToken).FromMore(pairs), _options, _pieces);

    /// <summary>Writes the model. A file that is already there is replaced only once the new one is whole.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public void Save(string path)
    {
        using var file = OutputFile.Create(path ?? throw new ArgumentNullException(nameof(path)));
        _bundle.WriteTo(file);
        file.Commit();
    }

    private PairAlignment Link(Sentence source, Sentence target)
    {
        using Pool<LinkDecoder>.Loan decoder = _decoders.Borrow();
        return decoder.Item.Align(source.Words, target.Words).ToAlignment();
    }

    private Sentence Parse(string text) =>
        Sentence.Parse(text ?? throw new ArgumentNullException(nameof(text)), Tokens);
}
