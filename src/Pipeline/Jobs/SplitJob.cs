using MtPrep.Core.Files;
using MtPrep.Core.Workers;
using MtPrep.Execution.Stages;
using MtPrep.Models.Segmentation;
using MtPrep.Pipeline.Aligning;
using MtPrep.Pipeline.Applying;
using MtPrep.Pipeline.Loading;
using MtPrep.Pipeline.Reading;

namespace MtPrep.Pipeline.Jobs;

/// <summary>One part of a pair. It is an exact substring on each side, so no word is lost.</summary>
internal readonly record struct SplitPart(NumberedPair Pair, PairPart Part)
{
    public string Source => Part.OfSource(Pair.Source);

    public string Target => Part.OfTarget(Pair.Target);
}

/// <summary>Cuts long pairs into short parallel pairs.</summary>
internal sealed partial record SplitJob : ModelJob
{
    public CorpusOptions Corpus { get; init; } = new();

    public SplitOptions Limits { get; init; } = new();

    public PieceOptions Pieces { get; init; } = new();

    protected override string? Conflict =>
        Corpus.Conflict()
        ?? (Limits.MaxPieces, Pieces.SourcePieces ?? Pieces.TargetPieces) switch
        {
            (not null, null) => "`max_pieces` needs a SentencePiece model. Add `source_pieces`, `target_pieces` or both.",
            (null, not null) => "a side with a SentencePiece model is limited in pieces. Add `max_pieces`.",
            _ when Given.Contains("max_words") && Pieces is { SourcePieces: not null, TargetPieces: not null } =>
                "`max_words` limits a side that has no SentencePiece model, and both have one. Drop it.",
            _ => null,
        };

    public void Run(Printer<SplitPart> print, Work work)
    {
        using OutputSet outputs = Begin(work);
        var model = LoadedModel.Load(Model, Corpus.Tokenized);
        var cutter = new PairCutter(model.File, Limits, PieceModels.Load(Pieces));
        new Streamer("splitting", outputs[Output], work).AnswerPairs(Corpus, model, (lines, pair) =>
        {
            foreach (PairPart part in cutter.Cut(pair.Source, pair.Target))
            {
                print(lines, new SplitPart(pair, part));
            }
        });
        outputs.Commit();
        work.Monitor.Note(cutter.Summarize());
    }
}
