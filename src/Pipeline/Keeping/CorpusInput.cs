using MtPrep.Core.Workers;
using MtPrep.Corpora.Formats;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Languages;
using MtPrep.Corpora.Records;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Reading;
using MtPrep.Pipeline.SentencePairing;

namespace MtPrep.Pipeline.Keeping;

/// <summary>A corpus whose languages can be asked for before its pairs are read, for an output that must name them.</summary>
internal sealed class CorpusInput : IDisposable
{
    private readonly CorpusOptions _corpus;
    private readonly IEnumerator<TextPair> _unread;
    private bool? _hasFirst;
    private Announcement? _firstFile;

    /// <param name="corpus">What to read.</param>
    /// <param name="monitor">Hears how the files are read.</param>
    /// <param name="isInteractive">Whether each pair is answered before a pipe sends the next.</param>
    /// <param name="openBytes">Opens a file that holds both sides, if not in the usual way.</param>
    public CorpusInput(CorpusOptions corpus, IMonitor monitor, bool isInteractive = false, Func<string, Stream>? openBytes = null)
    {
        var announcer = new Announcer(monitor);
        var files = new CorpusFiles(corpus, monitor, isInteractive)
        {
            OpenBytes = openBytes ?? InputFile.OpenBytes,
            Announce = file =>
            {
                _firstFile ??= file;
                announcer.Announce(file);
            },
        };
        (_corpus, _unread) = (corpus, CorpusReaders.Pairs(corpus, files, monitor, CorpusExtensions.None).GetEnumerator());
    }

    /// <summary>For pairs that come from no file.</summary>
    public CorpusInput(CorpusOptions corpus, IEnumerable<TextPair> pairs) => (_corpus, _unread) = (corpus, pairs.GetEnumerator());

    /// <summary>Codes, as the user gives them, or else as the first file or its name does. It may read the first pair.</summary>
    public (string? Source, string? Target) Languages
    {
        get
        {
            bool areGiven = _corpus is { SourceLanguage: not null, TargetLanguage: not null };
            Announcement? file = !areGiven && HasFirst ? _firstFile : null;
            string? target = CodeOf(_corpus.TargetLanguage) ?? file?.Target?.Standard ?? NamedIn(_corpus.Target, _corpus.Source);
            string? source = CodeOf(_corpus.SourceLanguage) ?? file?.Source?.Standard ?? NamedIn(_corpus.Source, _corpus.Target);

            // Few catalogues name the language of their msgids. By custom it is English.
            return (source ?? (file?.Format == CorpusFormat.Po && target is not (null or "en") ? "en" : null), target);
        }
    }

    private bool HasFirst => _hasFirst ??= _unread.MoveNext();

    /// <summary>To be read once. It fails at the end of files that held no pair.</summary>
    public IEnumerable<TextPair> Pairs()
    {
        using IEnumerator<TextPair> unread = _unread;
        if (!HasFirst && _corpus.NamesFiles)
        {
            throw UnusablePairs.NoneLeft(_corpus);
        }

        for (bool hasPair = HasFirst; hasPair; hasPair = unread.MoveNext())
        {
            yield return unread.Current;
        }
    }

    public void Dispose() => _unread.Dispose();

    private static string? CodeOf(string? given) => LanguageTag.Parse(given)?.Standard ?? given;

    /// <summary>As in <c>train.de-en.de</c> beside <c>train.de-en.en</c>.</summary>
    private static string? NamedIn(IReadOnlyList<string> side, IReadOnlyList<string> otherSide)
    {
        static string? LastIn(IReadOnlyList<string> paths) =>
            paths is [var path, ..]
                ? LanguageMark.In(path, []).LastOrDefault(mark => mark.IsSetApartIn(path))?.Language.Standard
                : null;

        return LastIn(side) is var code && code != LastIn(otherSide) ? code : null;
    }
}
