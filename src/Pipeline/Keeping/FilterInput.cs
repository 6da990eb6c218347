using MtPrep.Core.Workers;
using MtPrep.Corpora.Formats;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Languages;
using MtPrep.Corpora.Records;
using MtPrep.Corpora.Streams;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Reading;
using MtPrep.Pipeline.SentencePairing;

namespace MtPrep.Pipeline.Keeping;

/// <summary>The corpus that is filtered, with what its output needs to know: its languages, and its files as they came.</summary>
internal sealed class FilterInput : IDisposable
{
    private readonly RereadableInputs _files;
    private readonly IEnumerator<TextPair> _unread;
    private readonly Lazy<bool> _hasFirst;
    private Announcement? _firstFile;

    /// <param name="corpus">What to read.</param>
    /// <param name="isReread">Whether the files may be copied to the output, for which a pipe must be kept on the disk.</param>
    /// <param name="isInteractive">Whether each pair is answered before a pipe sends the next.</param>
    /// <param name="tempDir">Where a pipe is kept.</param>
    /// <param name="monitor">Hears how the files are read.</param>
    public FilterInput(CorpusOptions corpus, bool isReread, bool isInteractive, string? tempDir, IMonitor monitor)
    {
        Corpus = corpus;
        _files = new RereadableInputs(tempDir);
        var announcer = new Announcer(monitor);
        var files = new CorpusFiles(corpus, monitor, isInteractive)
        {
            OpenBytes = isReread ? _files.OpenBytes : InputFile.OpenBytes,
            Announce = file =>
            {
                _firstFile ??= file;
                announcer.Announce(file);
            },
        };
        _unread = CorpusReaders.Pairs(corpus, files, monitor, CorpusExtensions.None).GetEnumerator();
        _hasFirst = new(_unread.MoveNext);
    }

    public CorpusOptions Corpus { get; }

    /// <summary>Codes, as the user gives them, or else as the first file or its name does. It may read the first pair.</summary>
    public (string? Source, string? Target) Languages
    {
        get
        {
            bool areGiven = Corpus is { SourceLanguage: not null, TargetLanguage: not null };
            Announcement? file = !areGiven && _hasFirst.Value ? _firstFile : null;
            string? target = CodeOf(Corpus.TargetLanguage) ?? file?.Target?.Standard ?? NamedIn(Corpus.Target, Corpus.Source);
            string? source = CodeOf(Corpus.SourceLanguage) ?? file?.Source?.Standard ?? NamedIn(Corpus.Source, Corpus.Target);

            // Few catalogues name the language of their msgids. By custom it is English.
            return (source ?? (file?.Format == CorpusFormat.Po && target is not (null or "en") ? "en" : null), target);
        }
    }

    /// <summary>The files that hold both sides.</summary>
    public string[] Paths => [.. from input in CorpusReaders.InputsOf(Corpus) where input.Length == 1 select input[0]];

    /// <summary>To be read once. It fails at the end of files that held no pair.</summary>
    public IEnumerable<TextPair> Pairs()
    {
        using IEnumerator<TextPair> unread = _unread;
        if (!_hasFirst.Value && Corpus.NamesFiles)
        {
            throw UnusablePairs.NoneLeft(Corpus);
        }

        for (bool hasPair = _hasFirst.Value; hasPair; hasPair = unread.MoveNext())
        {
            yield return unread.Current;
        }
    }

    /// <summary>Null for what is not one file of text.</summary>
    public CorpusFormat? FormatOf(string path)
    {
        using PeekableStream? text = _files.TryOpenText(path, Corpus.Encoding);
        return text is null ? null : PairFile.FormatOf(text, new FileReading(path, Corpus, Work.Silent.Monitor));
    }

    /// <summary>The user has been told of its encoding already.</summary>
    public PeekableStream OpenAgain(string path) => _files.OpenText(path, Work.Silent.Monitor, Corpus.Encoding);

    public void Dispose() => _files.Dispose();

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
