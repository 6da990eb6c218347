using MtPrep.Checks.Filtering;
using MtPrep.Checks.Review;
using MtPrep.Core.Errors;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Records;
using MtPrep.Pipeline.Api;
using MtPrep.Pipeline.Checking;
using MtPrep.Pipeline.Jobs;
using MtPrep.Pipeline.Loading;
using MtPrep.Pipeline.Reading;

namespace MtPrep;

/// <summary>
/// Says what is wrong with translations and where, as <c>mtprep check</c> does. Any number of threads may share one.
/// </summary>
public sealed class TranslationChecker
{
    private readonly HeardWarnings _ofGlossary = new();
    private readonly CheckJob _job;
    private readonly PairChecker _checker;
    private readonly LoadedModel? _model;

    /// <summary>Learns what it needs from each corpus that it checks.</summary>
    /// <param name="settings">Each <c>key=value</c>, named as the flags are: <c>glossary=terms.tsv</c>.</param>
    /// <exception cref="ConfigurationException">A setting is unknown or has a bad value.</exception>
    /// <exception cref="InputException">The glossary cannot be used.</exception>
    public TranslationChecker(params IEnumerable<string> settings)
    {
        var given = new HostSettings(settings);
        _job = new CheckJob
        {
            Corpus = given.Take(new CorpusOptions()),
            Scale = given.Take(new AlignScaleOptions()),
            Options = given.TakeRest(new CheckOptions()),
        };
        ConfigurationException.ThrowIf(_job.Corpus.NamesFiles ? "A corpus is no setting. Give it to CheckFileAsync." : null);
        _checker = _job.Options.NewChecker(_job.Corpus, _ofGlossary);
    }

    /// <summary>Judges meaning by a model of the two languages, with any other settings.</summary>
    /// <exception cref="ConfigurationException">A setting is unknown or has a bad value.</exception>
    /// <exception cref="InputException">The glossary cannot be used.</exception>
    public TranslationChecker(MtPrepModel model, params IEnumerable<string> settings)
        : this(settings) => _model = (model ?? throw new ArgumentNullException(nameof(model))).Loaded;

    /// <summary>Checks one pair alone. Its meaning is checked only if there is a model.</summary>
    /// <exception cref="InputException">The model has no filter.</exception>
    public CheckedPair Check(string source, string target)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(target);
        _ = _checker.WantsMeaning ? _model?.File.Require(FilterFormat.Part) : null;
        var pair = new TextPair(source, target, new Location(HostInput.PairsName, 1));
        Assessment found = CorpusCheck.WithMeaning(_checker, _model).Of(pair);
        return new CheckedPair(new CheckedText(1, pair, found.Score, found.Findings));
    }

    /// <summary>Checks pairs together, on all cores.</summary>
    /// <exception cref="InputException">The page cannot be written.</exception>
    public Task<CheckReport> CheckAsync(IEnumerable<SentencePair> pairs, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(pairs);
        return Task.Run(() => Run(_job with { OwnPairs = HostInput.Pairs(pairs) }, cancellationToken), cancellationToken);
    }

    /// <summary>Checks a file that holds both sides, such as TMX, XLIFF, PO or TSV.</summary>
    /// <exception cref="InputException">The file cannot be used, or the page cannot be written.</exception>
    /// <exception cref="ConfigurationException">The page would replace an input.</exception>
    public Task<CheckReport> CheckFileAsync(string path, CancellationToken cancellationToken = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        CheckJob job = _job with { Corpus = _job.Corpus with { Input = [path] } };
        return Task.Run(() => Run(job, cancellationToken), cancellationToken);
    }

    private CheckReport Run(CheckJob job, CancellationToken cancellation)
    {
        var heard = new HeardWarnings();
        Work work = Work.OnAllCores(cancellation) with { Monitor = heard };
        List<CheckedPair> found = [];

        // A model that lacks a filter is given one, which must not change the host's own.
        LoadedModel? model = _model is { Meaning: null } ? _model.Revised(_model.Aligner, "a filter") : _model;
        (job with { OwnChecker = _checker, OwnModel = model }).Run(pair => found.Add(new CheckedPair(pair)), work);
        return new CheckReport([.. found], [.. _ofGlossary.All, .. heard.All]);
    }
}
