using MtPrep.Alignment.Sentences;
using MtPrep.Core.Errors;
using MtPrep.Core.Workers;
using MtPrep.Core.Yaml;
using MtPrep.Corpora.Records;
using MtPrep.Pipeline.Api;
using MtPrep.Pipeline.Jobs;
using MtPrep.Pipeline.SentencePairing;

namespace MtPrep;

/// <summary>
/// Makes sentence pairs from documents and their translations, as <c>mtprep pair</c> does. Each call is a run of its own, on all
/// cores.
/// </summary>
public sealed class DocumentPairer
{
    private readonly PairOptions _options;

    /// <summary>Needs no setting.</summary>
    /// <param name="settings">Each <c>key=value</c>, named as the flags are: <c>threshold=0.8</c>, <c>presplit=true</c>.</param>
    /// <exception cref="ConfigurationException">A setting is unknown, has a bad value or conflicts with another.</exception>
    public DocumentPairer(params IEnumerable<string> settings)
    {
        _options = OptionYaml.Override(new PairOptions(), settings);
        ConfigurationException.ThrowIf(_options.Conflict());
    }

    /// <summary>Pairs two files, globs or folders, and writes the pairs to a file, whose name tells its format.</summary>
    /// <exception cref="InputException">A file cannot be used. Any earlier output is unchanged.</exception>
    /// <exception cref="ConfigurationException">The output would replace an input, or is TMX and lacks a language.</exception>
    public Task<PairingReport> PairAsync(
        string source, string target, string output, CancellationToken cancellationToken = default
    )
    {
        ArgumentException.ThrowIfNullOrEmpty(source);
        ArgumentException.ThrowIfNullOrEmpty(target);
        ArgumentException.ThrowIfNullOrEmpty(output);
        var job = new PairJob { Source = [source], Target = [target], Output = output, Options = _options };
        PairingReport Run()
        {
            var heard = new HeardWarnings();
            BeadTally tally = job.Run(Work.OnAllCores(cancellationToken) with { Monitor = heard });
            return new PairingReport(tally, [.. heard.All]);
        }

        return Task.Run(Run, cancellationToken);
    }

    /// <summary>Pairs the sentences of one text with those of its translation.</summary>
    /// <returns>Beads that hold each sentence once, in order. If the texts are not translations, none has both sides.</returns>
    /// <exception cref="InputException">The dictionary or the model cannot be used.</exception>
    public Task<IReadOnlyList<SentenceBead>> PairSentencesAsync(
        IEnumerable<string> source, IEnumerable<string> target, CancellationToken cancellationToken = default)
    {
        static DocumentSentence[] Read(IEnumerable<string> sentences, string name) =>
        [
            .. (sentences ?? throw new ArgumentNullException(name)).Select((text, index) =>
                DocumentSentence.Of(new TextLine(text ?? throw new ArgumentNullException(name), new Location(name, index + 1)))),
        ];

        var names = new FilePair(nameof(source), nameof(target));
        var document = new DocumentPair(1, names, Read(source, names.Source), Read(target, names.Target));
        IReadOnlyList<SentenceBead> Run()
        {
            var work = Work.OnAllCores(cancellationToken);
            KnownTranslation[] known = KnownTranslations.Read(_options, work.Monitor);
            PairedDocument paired = PairedDocument.AllOf([document], known, _options.Threshold, work).Single();
            return Array.ConvertAll(paired.Beads, bead => new SentenceBead(bead));
        }

        return Task.Run(Run, cancellationToken);
    }
}
