using MtPrep.Core.Errors;
using MtPrep.Core.Workers;
using MtPrep.Core.Yaml;
using MtPrep.Corpora.Records;
using MtPrep.Pipeline.Api;
using MtPrep.Pipeline.Jobs;
using MtPrep.Pipeline.Translating;
using MtPrep.Translation.Paragraphs;

namespace MtPrep;

/// <summary>
/// Translates documents and lines as <c>mtprep translate</c> does. Each call is a run of its own, on all cores.
/// </summary>
public sealed class DocumentTranslator
{
    private readonly TranslationOptions _options;
    private readonly HostEngine? _engine;

    /// <summary>Uses the command or server that the settings name.</summary>
    /// <param name="settings">Each <c>key=value</c>, named as the flags are: <c>command=cat</c>, <c>max_words=40</c>.</param>
    /// <exception cref="ConfigurationException">A setting is unknown, has a bad value or conflicts with another.</exception>
    public DocumentTranslator(params IEnumerable<string> settings) => _options = Read(settings, hasOwnEngine: false);

    /// <summary>Uses the host's engine, with any other settings.</summary>
    /// <exception cref="ConfigurationException">A setting is unknown, has a bad value or conflicts with another.</exception>
    public DocumentTranslator(ITranslationEngine engine, params IEnumerable<string> settings)
    {
        _engine = new HostEngine(engine ?? throw new ArgumentNullException(nameof(engine)));
        _options = Read(settings, hasOwnEngine: true);
    }

    /// <summary>Translates a file into a file, or a folder into a folder.</summary>
    /// <exception cref="InputException">
    /// A file cannot be used, or the engine does not work. Any earlier output is unchanged.
    /// </exception>
    public Task<TranslationReport> TranslateAsync(string input, string output, CancellationToken cancellationToken = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(input);
        ArgumentException.ThrowIfNullOrEmpty(output);
        var job = new TranslateJob { Input = [input], Output = output, Translation = _options, OwnEngine = _engine };
        return RunAsync(work => (job.Run(work), []), cancellationToken);
    }

    /// <summary>Translates each line alone. It may have tags and placeholders.</summary>
    /// <exception cref="InputException">The engine does not work.</exception>
    public Task<TranslationReport> TranslateLinesAsync(IEnumerable<string> lines, CancellationToken cancellationToken = default)
    {
        TextLine[] numbered = [.. lines.Select((line, index) => new TextLine(line, new Location(nameof(lines), index + 1)))];
        return RunAsync(
            work =>
            {
                using var translator = new Translator(_options, _engine, work);
                return (translator.Tally, translator.Translate(numbered));
            },
            cancellationToken
        );
    }

    private static TranslationOptions Read(IEnumerable<string> settings, bool hasOwnEngine)
    {
        TranslationOptions options = OptionYaml.Override(new TranslationOptions(), settings);
        ConfigurationException.ThrowIf(options.Conflict(hasOwnEngine));
        return options;
    }

    private static Task<TranslationReport> RunAsync(Func<Work, (Tally, string[])> run, CancellationToken cancellation) =>
        Task.Run(
            () =>
            {
                var heard = new HeardWarnings();
                (Tally tally, string[] lines) = run(Work.OnAllCores(cancellation) with { Monitor = heard });
                string[] otherWarnings = [.. heard.All.Except(tally.Untranslated)];
                return new TranslationReport(tally.Sentences, tally.Untranslated, otherWarnings, lines);
            },
            cancellation
        );
}
