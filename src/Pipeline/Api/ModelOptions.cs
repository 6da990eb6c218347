namespace MtPrep;

/// <summary>How a <see cref="MtPrepModel"/> reads and cuts text.</summary>
public sealed class ModelOptions
{
    /// <summary>Whether text is already tokenised, and so is split on white space only.</summary>
    public bool Tokenized { get; init; }

    /// <summary>The most tokens in a segment. By default, what the model was trained with.</summary>
    public int? MaxWords { get; init; }

    /// <summary>The most pieces of the <see cref="SourcePieceModel"/> in a segment, in place of <see cref="MaxWords"/>.</summary>
    public int? MaxPieces { get; init; }

    /// <summary>The path of the source's SentencePiece model, which must be a unigram or BPE one.</summary>
    public string? SourcePieceModel { get; init; }

    /// <summary>The path of the target's, which may be the same.</summary>
    public string? TargetPieceModel { get; init; }
}
