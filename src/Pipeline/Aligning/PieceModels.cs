using System.ComponentModel;
using MtPrep.Alignment.Decoding;
using MtPrep.Core.Options;
using MtPrep.Text.Subwords;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline.Aligning;

internal sealed partial record PieceOptions : OptionSet
{
    [Description("The source's SentencePiece model. Its pieces take the place of that side's tokens.")]
    [FilePath]
    public string? SourcePieces { get; init; }

    [Description("The target's, which may be the same file.")]
    [FilePath]
    public string? TargetPieces { get; init; }
}

/// <summary>The SentencePiece model of each side. A side that has none keeps its tokens.</summary>
internal sealed record PieceModels(PieceModel? Source, PieceModel? Target)
{
    public bool HasAny => Source is not null || Target is not null;

    /// <summary>A file that serves both sides is read once, as a pipe must be.</summary>
    public static PieceModels Load(PieceOptions paths)
    {
        static PieceModel? LoadAny(string? path) => path is null ? null : PieceModelFile.Load(path);
        PieceModel? source = LoadAny(paths.SourcePieces);
        return new PieceModels(source, paths.TargetPieces == paths.SourcePieces ? source : LoadAny(paths.TargetPieces));
    }

    public LinkedPieces Link(Sentence source, Sentence target, PairAlignment tokens) =>
        LinkedPieces.From(new SentencePieces(source, Source), new SentencePieces(target, Target), tokens);
}
