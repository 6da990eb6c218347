using System.Runtime.CompilerServices;
using MtPrep.Alignment.Numerics;
using MtPrep.Alignment.Positions;
using MtPrep.Alignment.Tables;
using MtPrep.Alignment.Words;

namespace MtPrep.Alignment.Model;

/// <summary>Computes the link posteriors of one pair at a time, allocating nothing for each. One for each thread.</summary>
internal sealed class PairInference
{
    private readonly Emissions _emissions = new();
    private readonly WordProfile[] _source = new WordProfile[Lattice.MaxWords];
    private readonly WordProfile[] _target = new WordProfile[Lattice.MaxWords];
    private readonly Matrix _forwardTransposed = new();
    private AlignmentModel? _model;

    public Lattice Forward { get; } = new();

    public Lattice Reverse { get; } = new();

    public ReadOnlySpan<WordProfile> Source => Forward.Given;

    public ReadOnlySpan<WordProfile> Target => Forward.Emitted;

    /// <summary>The forward posteriors at [source, target]. A model with one direction gives that one for both.</summary>
    public Matrix ForwardPosterior => _model!.Forward is null ? Reverse.Posterior : _forwardTransposed;

    public Matrix ReversePosterior => _model!.Reverse is null ? _forwardTransposed : Reverse.Posterior;

    /// <summary>
    /// How much likelier each word is given the other side than alone, in nats, as a mean over words and directions.
    /// </summary>
    public double Score { get; private set; }

    /// <summary>Takes a pair of an encoded corpus.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(AlignmentModel model, ProfiledBlock block, int pair)
    {
        ReadOnlySpan<int> source = block.Ids.Source[pair];
        ReadOnlySpan<int> target = block.Ids.Target[pair];
        Gather(block.Source, source, _source);
        Gather(block.Target, target, _target);
        Prepare(model, source.Length, target.Length);
    }

    /// <summary>Takes any pair of folded words.</summary>
    public void Load(AlignmentModel model, ReadOnlySpan<string> source, ReadOnlySpan<string> target)
    {
        Gather(model.Source, source, _source);
        Gather(model.Target, target, _target);
        Prepare(model, source.Length, target.Length);
    }

    /// <summary>Runs each direction on the loaded pair, adding to the statistics that are not empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Infer(Span<double> forwardStatistics = default, Span<double> reverseStatistics = default)
    {
        double? forward = _model!.Forward?.Positions.Infer(Forward, forwardStatistics) / Target.Length;
        double? reverse = _model.Reverse?.Positions.Infer(Reverse, reverseStatistics) / Source.Length;
        Score = MeanOfKnown(forward, reverse);
        _forwardTransposed.Reset(Source.Length, Target.Length + 1);
        _forwardTransposed.CopyTransposed(Forward.Posterior, Target.Length, Source.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double MeanOfKnown(double? a, double? b) =>
        a.HasValue && b.HasValue ? (a.Value + b.Value) / 2 : (a ?? b)!.Value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Gather(WordProfile[] profiles, ReadOnlySpan<int> words, WordProfile[] sentence)
    {
        for (int i = 0; i < words.Length; i++)
        {
            sentence[i] = profiles[words[i]];
        }
    }

    private static void Gather(WordInventory inventory, ReadOnlySpan<string> words, WordProfile[] sentence)
    {
        for (int i = 0; i < words.Length; i++)
        {
            sentence[i] = inventory.Profile(words[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Prepare(AlignmentModel model, int sourceLength, int targetLength)
    {
        _model = model;
        ReadOnlySpan<WordProfile> source = _source.AsSpan(0, sourceLength);
        ReadOnlySpan<WordProfile> target = _target.AsSpan(0, targetLength);
        Forward.Reset(given: source, emitted: target);
        Reverse.Reset(given: target, emitted: source);
        if (model.Forward is { } forward)
        {
            _emissions.Compute(forward.Table, source, target);
            Forward.Emission.CopyTransposed(_emissions.Forward, sourceLength, targetLength);
            _emissions.TargetNull.AsSpan(0, targetLength).CopyTo(Forward.NullEmission);
        }

        if (model.Reverse is { } reverse)
        {
            if (!model.IsJoint)
            {
                _emissions.Compute(reverse.Table, source, target);
            }

            _emissions.Reverse.Cells.CopyTo(Reverse.Emission.Cells);
            _emissions.SourceNull.AsSpan(0, sourceLength).CopyTo(Reverse.NullEmission);
        }
    }
}
