using MtPrep.Alignment.Storage;
using MtPrep.Checks.Filtering;
using MtPrep.Checks.Meaning;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Records;
using MtPrep.Models.WordSense;
using MtPrep.Pipeline.Filtering;
using MtPrep.Text.Tokens;
using MtPrep.Transfer.Placing;

namespace MtPrep.Pipeline.Loading;

/// <summary>
/// A model file at work: the token rules of its format version, and the tools that its parts make, each built once and on first
/// use. Every command and library call applies a model through one of these. Safe to share between threads.
/// </summary>
internal sealed class LoadedModel
{
    private readonly Lazy<SavedAligner> _aligner;
    private readonly Lazy<TranslationScorer> _scorer;
    private readonly Lazy<PairFilter> _filter;
    private readonly Lazy<MeaningCheck> _meaning;

    /// <param name="file">The parts.</param>
    /// <param name="tokenized">Whether the text that it is to read is already tokenised.</param>
    public LoadedModel(ModelBundle file, bool tokenized)
    {
        File = file;
        Tokens = TokenRules.OfFormat(file.FirstFormatVersion, tokenized);
        _aligner = new(() => file.Require(AlignerFormat.Part));
        _scorer = new(NewScorer);
        _filter = new(() => new PairFilter(Aligner.Model, file.Require(FilterFormat.Part)));
        _meaning = new(() => new MeaningCheck(_filter.Value, Tokens));
    }

    public ModelBundle File { get; }

    public TokenRules Tokens { get; }

    public SavedAligner Aligner => _aligner.Value;

    /// <summary>The translation model, with the word senses if the file has any.</summary>
    public TranslationScorer Scorer => _scorer.Value;

    public WordSenseModel Senses => File.Require(WordSenseFormat.Part);

    public Placer Placer => new(Aligner, Tokens);

    /// <summary>Null if the file has no filter.</summary>
    public PairFilter? Filter => File.Find(FilterFormat.Part) is null ? null : _filter.Value;

    public MeaningCheck? Meaning => Filter is null ? null : _meaning.Value;

    public static LoadedModel Load(string path, bool tokenized) => new(ModelBundle.Load(path), tokenized);

    public Sentence Parse(string text) => Sentence.Parse(text, Tokens);

    /// <summary>A model from before the exact checks keeps its scores.</summary>
    public PairJudge JudgeAt(double threshold) =>
        new(_filter.Value, Tokens, threshold) { PenalizesFaults = Tokens.Edition >= Edition.Third };

    /// <summary>A copy in today's format, whose aligner has learned from <paramref name="moreData"/>.</summary>
    public LoadedModel Revised(SavedAligner aligner, string moreData) =>
        new(File.Revised(AlignerFormat.Part, aligner, moreData), Tokens.Tokenized);

    /// <summary>Passes the pairs on, with a warning if they are not tokenised as its own were, or are reversed.</summary>
    public IEnumerable<TextPair> Watch(IEnumerable<TextPair> pairs, IMonitor monitor)
    {
        WarnIfTakenAsRaw(monitor);
        return new DirectionSigns(this, monitor).Watch(pairs);
    }

    public void WarnIfTakenAsRaw(IMonitor monitor)
    {
        if (Aligner.Tokenized && !Tokens.Tokenized)
        {
            monitor.Warn(
                "the model was trained on tokenised text, and this text is taken as raw. "
                    + "If it is tokenised too, add `tokenized: true`."
            );
        }
    }

    private TranslationScorer NewScorer() =>
        Aligner.Model.Reverse is null
            ? throw new InputException($"{File.Name}: the aligner has only p(target | source). Train the reverse direction too.")
            : new TranslationScorer(Aligner.Model, File.Find(WordSenseFormat.Part));
}
