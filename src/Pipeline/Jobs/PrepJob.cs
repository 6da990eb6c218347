using MtPrep.Core.Files;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Execution.Stages;
using MtPrep.Pipeline.Applying;
using MtPrep.Pipeline.Loading;
using MtPrep.Text.Subwords;

namespace MtPrep.Pipeline.Jobs;

/// <summary>A prepared sentence, and the models that can explain it.</summary>
internal readonly record struct PreparedLine(Preparation Prepared, Preparer Preparer);

/// <summary>Reorders and segments source text.</summary>
internal record PrepJob : ModelJob
{
    public TextOptions Text { get; init; } = new();

    public LimitOverrides Limits { get; init; } = new();

    protected override string? Conflict => Limits.Conflict;

    public void Run(Printer<PreparedLine> print, Work work)
    {
        using OutputSet outputs = Begin(work);
        var model = LoadedModel.Load(Model, Text.Tokenized);
        PieceModel? pieces = Limits.SourcePieces is { } path ? PieceModelFile.Load(path) : null;
        Preparer preparer = Limits.ApplyTo(PreparerOf(model.File), pieces);
        long longTokens = 0;
        new Streamer("preparing", outputs[Output], work).AnswerSentences(Text, model.Tokens, (lines, sentence) =>
        {
            Preparation prepared = preparer.Prepare(sentence);
            if (prepared.LongTokens > 0)
            {
                Interlocked.Add(ref longTokens, prepared.LongTokens);
            }

            print(lines, new PreparedLine(prepared, preparer));
        });
        outputs.Commit();
        if (longTokens > 0)
        {
            work.Monitor.Warn($"{longTokens} segments are over {Limits.MaxPieces} pieces: each is a single token.");
        }
    }

    protected virtual Preparer PreparerOf(ModelBundle file) => Preparer.ForBoth(file);
}

/// <summary>Only segments.</summary>
internal sealed record SegmentJob : PrepJob
{
    protected override Preparer PreparerOf(ModelBundle file) => Preparer.ForSegmenting(file);
}

/// <summary>Only reorders, and so has no limits.</summary>
internal sealed record ReorderJob : ModelJob
{
    public TextOptions Text { get; init; } = new();

    public void Run(Printer<PreparedLine> print, Work work)
    {
        using OutputSet outputs = Begin(work);
        var model = LoadedModel.Load(Model, Text.Tokenized);
        var preparer = Preparer.ForReordering(model.File);
        new Streamer("preparing", outputs[Output], work)
            .AnswerSentences(Text, model.Tokens, (lines, sentence) => print(lines, new(preparer.Prepare(sentence), preparer)));
        outputs.Commit();
    }
}
