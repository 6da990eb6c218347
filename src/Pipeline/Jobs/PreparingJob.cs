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

/// <summary>Reorders source text, segments it, or does both.</summary>
internal abstract partial record PreparingJob : ModelJob
{
    public TextOptions Text { get; init; } = new();

    protected virtual LimitOverrides Overrides => new();

    protected override string? Conflict => Overrides.Conflict;

    public void Run(Printer<PreparedLine> print, Work work)
    {
        using OutputSet outputs = Begin(work);
        var model = LoadedModel.Load(Model, Text.Tokenized);
        PieceModel? pieces = Overrides.SourcePieces is { } path ? PieceModelFile.Load(path) : null;
        Preparer preparer = Overrides.ApplyTo(PreparerOf(model.File), pieces);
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
            work.Monitor.Warn($"{longTokens} segments are over {Overrides.MaxPieces} pieces: each is a single token.");
        }
    }

    protected abstract Preparer PreparerOf(ModelBundle file);
}

internal sealed partial record ReorderJob : PreparingJob
{
    protected override Preparer PreparerOf(ModelBundle file) => Preparer.ForReordering(file);
}

internal partial record SegmentJob : PreparingJob
{
    public LimitOverrides Limits { get; init; } = new();

    protected override LimitOverrides Overrides => Limits;

    protected override Preparer PreparerOf(ModelBundle file) => Preparer.ForSegmenting(file);
}

internal sealed partial record PrepJob : SegmentJob
{
    protected override Preparer PreparerOf(ModelBundle file) => Preparer.ForBoth(file);
}
