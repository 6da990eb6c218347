using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Core.Options;
using MtPrep.Documents;
using MtPrep.Pipeline.Applying;
using MtPrep.Translation.Engines;

namespace MtPrep.Pipeline.Translating;

/// <summary>How documents are translated, whichever they are.</summary>
internal sealed partial record TranslationOptions : EngineOptions
{
    [Description("The format of the input. By default a file's name tells it, and standard input is lines.")]
    public DocumentKind? InputFormat { get; init; }

    [Description("The input's encoding, such as windows-1250, where it declares none and is not Unicode.")]
    public string? Encoding { get; init; }

    [Description("A model of the same languages, which places tags by its links, and has the cuts and the word order.")]
    [FilePath]
    public string? Model { get; init; }

    [Description("Terms that must be translated as it says: TSV or CSV of sources and targets, TBX, or JSON Lines.")]
    [FilePath]
    public string? Glossary { get; init; }

    [Description("Keep the engine's replies here, and send only what is not there yet.")]
    [FilePath(PathRole.Folder)]
    public string? Cache { get; init; }

    [Description("Cut a sentence of more tokens than this: where `model` says, or else at punctuation.")]
    [Range(1, 10_000)]
    public int? MaxWords { get; init; }

    [Description("Cut a sentence of more pieces of `source_pieces` than this, where `model` says.")]
    [Range(1, 10_000)]
    public int? MaxPieces { get; init; }

    [Description("The SentencePiece model that `max_pieces` counts by.")]
    [FilePath]
    public string? SourcePieces { get; init; }

    [Description("Put each sentence into the target's word order first, for an engine that was trained on such text.")]
    public bool Reorder { get; init; }

    internal LimitOverrides Limits => new() { MaxWords = MaxWords, MaxPieces = MaxPieces, SourcePieces = SourcePieces };

    internal override string? Conflict(bool hasOwnEngine) =>
        base.Conflict(hasOwnEngine)
        ?? Limits.Conflict
        ?? (Model is null && (Reorder || MaxPieces is not null) ? "`reorder` and `max_pieces` need a `model`." : null);
}
