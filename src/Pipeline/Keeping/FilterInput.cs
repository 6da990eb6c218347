using MtPrep.Core.Workers;
using MtPrep.Corpora.Formats;
using MtPrep.Corpora.Records;
using MtPrep.Corpora.Streams;
using MtPrep.Pipeline.Reading;

namespace MtPrep.Pipeline.Keeping;

/// <summary>The corpus that is filtered, with what its output needs to know: its languages, and its files as they came.</summary>
internal sealed class FilterInput : IDisposable
{
    private readonly RereadableInputs _files;
    private readonly CorpusInput _input;

    /// <param name="corpus">What to read.</param>
    /// <param name="isReread">Whether the files may be copied to the output, for which a pipe must be kept on the disk.</param>
    /// <param name="isInteractive">Whether each pair is answered before a pipe sends the next.</param>
    /// <param name="tempDir">Where a pipe is kept.</param>
    /// <param name="monitor">Hears how the files are read.</param>
    public FilterInput(CorpusOptions corpus, bool isReread, bool isInteractive, string? tempDir, IMonitor monitor)
    {
        Corpus = corpus;
        _files = new RereadableInputs(tempDir);
        _input = new CorpusInput(corpus, monitor, isInteractive, isReread ? _files.OpenBytes : null);
    }

    public CorpusOptions Corpus { get; }

    public (string? Source, string? Target) Languages => _input.Languages;

    /// <summary>The files that hold both sides.</summary>
    public string[] Paths => [.. from input in CorpusReaders.InputsOf(Corpus) where input.Length == 1 select input[0]];

    public IEnumerable<TextPair> Pairs() => _input.Pairs();

    /// <summary>Null for what is not one file of text.</summary>
    public CorpusFormat? FormatOf(string path)
    {
        using PeekableStream? text = _files.TryOpenText(path, Corpus.Encoding);
        return text is null ? null : PairFile.FormatOf(text, new FileReading(path, Corpus, Work.Silent.Monitor));
    }

    /// <summary>The user has been told of its encoding already.</summary>
    public PeekableStream OpenAgain(string path) => _files.OpenText(path, Work.Silent.Monitor, Corpus.Encoding);

    public void Dispose() => _files.Dispose();
}
