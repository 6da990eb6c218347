using MtPrep.Core.Workers;
using MtPrep.Pipeline.Api;
using MtPrep.Pipeline.Glossaries;
using MtPrep.Pipeline.Jobs;
using MtPrep.Pipeline.Reading;

namespace MtPrep;

/// <summary>
/// Finds a corpus's terms and their translations, as <c>mtprep terms</c> does. Any number of threads may share one.
/// </summary>
public sealed class GlossaryExtractor
{
    private readonly TermsJob _job;

    /// <summary>Trains an aligner on each corpus that it is given.</summary>
    /// <param name="settings">
    /// Each <c>key=value</c>, named as the flags are: <c>top=500</c>. With <c>output=terms.tbx</c> it also writes that file.
    /// </param>
    /// <exception cref="ConfigurationException">A setting is unknown or has a bad value.</exception>
    public GlossaryExtractor(params IEnumerable<string> settings)
    {
        var given = new HostSettings(settings);
        var job = new TermsJob { Corpus = given.Take(new CorpusOptions()), Scale = given.Take(new AlignScaleOptions()) };
        _job = given.TakeRest(job) with { Given = given.Keys, UsesStandardOutput = false };
        ConfigurationException.ThrowIf(_job.Corpus.NamesFiles ? "A corpus is no setting. Give it to ExtractFileAsync." : null);
    }

    /// <summary>Aligns by a model of the two languages, with any other settings.</summary>
    /// <exception cref="ConfigurationException">A setting is unknown or has a bad value.</exception>
    public GlossaryExtractor(MtPrepModel model, params IEnumerable<string> settings)
        : this(settings) => _job = _job with { OwnModel = (model ?? throw new ArgumentNullException(nameof(model))).Loaded };

    /// <summary>Makes a glossary of some pairs, on all cores.</summary>
    /// <param name="pairs">The corpus.</param>
    /// <param name="terms">The terms to translate, as <c>--for</c> lists them. Without them, the best are chosen.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InputException">No pair can be used, or a file that a setting names cannot.</exception>
    /// <exception cref="ConfigurationException">The settings conflict.</exception>
    public Task<GlossaryReport> ExtractAsync(
        IEnumerable<SentencePair> pairs, IEnumerable<string>? terms = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(pairs);
        return Start(_job with { OwnPairs = HostInput.Pairs(pairs) }, terms, cancellationToken);
    }

    /// <summary>Makes a glossary of a file that holds both sides, such as TMX, XLIFF, PO or TSV.</summary>
    /// <param name="path">The corpus.</param>
    /// <param name="terms">The terms to translate, as <c>--for</c> lists them. Without them, the best are chosen.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InputException">The corpus cannot be used, or a file that a setting names cannot.</exception>
    /// <exception cref="ConfigurationException">The settings conflict, or the output would replace an input.</exception>
    public Task<GlossaryReport> ExtractFileAsync(
        string path, IEnumerable<string>? terms = null, CancellationToken cancellationToken = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        return Start(_job with { Corpus = _job.Corpus with { Input = [path] } }, terms, cancellationToken);
    }

    private static Task<GlossaryReport> Start(TermsJob job, IEnumerable<string>? terms, CancellationToken cancellation)
    {
        job = job with { OwnList = terms?.ToArray() };
        GlossaryReport Run()
        {
            var heard = new HeardWarnings();
            FoundTerms found = job.Run(Work.OnAllCores(cancellation) with { Monitor = heard });
            return new GlossaryReport(found, [.. heard.All]);
        }

        return Task.Run(Run, cancellation);
    }
}
