using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Records;
using MtPrep.Documents;
using MtPrep.Pipeline.Files;
using MtPrep.Pipeline.Reading;

namespace MtPrep.Pipeline.SentencePairing;

/// <summary>How the sentences of documents are paired, by the command or in a run.</summary>
internal partial record PairingOptions : OptionSet
{
    [Description("Each line of a file is one sentence, whatever the file's name.")]
    public bool Presplit { get; init; }

    [Description("The format of the documents. By default a file's name tells it.")]
    public DocumentKind? InputFormat { get; init; }

    [Description("A model of the same languages, whose aligner knows how words are translated.")]
    [FilePath]
    public string? Model { get; init; }

    [Description("Known translations: on each line a source and a target, separated by a tab.")]
    [FilePath]
    public string? Dictionary { get; init; }

    [Description("The probability that a pair needs to be sure. Lower it to keep more.")]
    [Range(0.0, 1)]
    public double Threshold { get; init; } = 0.9;

    [Description("Documents learn from each other in groups of about this many sentences on a side.")]
    [Range(1, 100_000_000)]
    public int GroupSentences { get; init; } = 50_000;

    internal virtual string? Conflict(string prefix = "") =>
        Presplit && InputFormat is not null
            ? $"`{prefix}presplit` reads plain lines, so `{prefix}input_format` would be ignored. Drop one of them."
            : null;
}

internal sealed partial record RunPairingOptions : PairingOptions
{
    [Description(
        "Whether corpus.source and corpus.target are documents, whose sentences must be paired. "
            + "With auto they are if the source is a folder, HTML, Markdown, Word or subtitles, or if another key here is set."
    )]
    public Presence Enabled { get; init; } = Presence.Auto;

    internal bool AppliesTo(CorpusOptions corpus) =>
        Enabled == Presence.Auto
            ? this != new RunPairingOptions() || corpus.Source.Any(Folders.Exists) || NamesDocuments(corpus)
            : Enabled == Presence.Yes;

    internal FilePairs FilesOf(CorpusOptions corpus, IMonitor monitor) =>
        FilePairs.Find(new(corpus.Source, corpus.SourceLanguage), new(corpus.Target, corpus.TargetLanguage), this, monitor);

    private static bool NamesDocuments(CorpusOptions corpus) =>
        corpus.InputFormat is null && InputFile.Expand(corpus.Source).Any(DocumentSigns.AreIn);
}
