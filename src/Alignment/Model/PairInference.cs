using System.Runtime.CompilerServices;
using MtPrep.Alignment.Links;
using MtPrep.Alignment.Numerics;
using MtPrep.Alignment.Positions;
using MtPrep.Alignment.Rescoring;
using MtPrep.Alignment.Tables;
using MtPrep.Alignment.Words;

namespace MtPrep.Alignment.Model;

/// <summary>
/// Computes the link posteriors of one pair at a time, allocating nothing for each. Positions are those of the words of a
/// <see cref="ProfiledSentence"/>. One for each thread.
/// </summary>
internal sealed class PairInference
{
    private readonly Emissions _emissions = new();
    private readonly Matrix _forwardTransposed = new();
    private AlignmentModel? _model;

    public PairInference() => Reverse = new Lattice { Emission = _emissions.Reverse };

    public ProfiledSentence SourceSentence { get; } = new();

    public ProfiledSentence TargetSentence { get; } = new();

    public Lattice Forward { get; } = new();

    public Lattice Reverse { get; }

    public ReadOnlySpan<WordProfile> Source => Forward.Given;

    public ReadOnlySpan<WordProfile> Target => Forward.Emitted;

    /// <summary>The forward posteriors at [source, target]. A model with one direction gives that one for both.</summary>
    public Matrix ForwardPosterior => _model!.Forward is null ? Reverse.Posterior : _forwardTransposed;

    public Matrix ReversePosterior => _model!.Reverse is null ? _forwardTransposed : Reverse.Posterior;

    /// <summary>
    /// How much likelier each word is given the other side than alone, in nats, as a mean over words and directions.
    /// </summary>
    public double Score { get; private set; }

    public PairEvidence Evidence =>
        new()
        {
            Source = Source,
            Target = Target,
            ForwardPosterior = ForwardPosterior,
            ReversePosterior = ReversePosterior,
            Emissions = _emissions,
        };

    /// <summary>The words that a link's two tokens are in.</summary>
    public Link WordsOf(Link tokens) => new(SourceSentence.WordAt(tokens.Source), TargetSentence.WordAt(tokens.Target));

    public int TokenPairsIn(Link words) => SourceSentence.TokensIn(words.Source) * TargetSentence.TokensIn(words.Target);

    /// <summary>Takes a pair of an encoded corpus.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(AlignmentModel model, ProfiledBlock block, int pair)
    {
        SourceSentence.Load(model.Source, block.Source, block.Ids.Source[pair]);
        TargetSentence.Load(model.Target, block.Target, block.Ids.Target[pair]);
        block.RequestAfter(pair);
        Load(model, SourceSentence.Words, TargetSentence.Words);
    }

    /// <summary>Takes any pair of folded tokens.</summary>
    public void Load(AlignmentModel model, ReadOnlySpan<string> source, ReadOnlySpan<string> target)
    {
        SourceSentence.Load(model.Source, source);
        TargetSentence.Load(model.Target, target);
        Load(model, SourceSentence.Words, TargetSentence.Words);
    }

    /// <summary>Takes the aligner's own words, and leaves the two sentences as they were.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(AlignmentModel model, ReadOnlySpan<WordProfile> source, ReadOnlySpan<WordProfile> target)
    {
        _model = model;
        Forward.Reset(given: source, emitted: target);
        Reverse.Reset(given: target, emitted: source);
        if (model.Forward is { } forward)
        {
            _emissions.Compute(forward.Table, source, target);
            Forward.Emission.CopyTransposed(_emissions.Forward);
            _emissions.TargetNull.AsSpan(0, target.Length).CopyTo(Forward.NullEmission);
        }

        if (model.Reverse is { } reverse)
        {
            if (!model.IsJoint)
            {
                _emissions.Compute(reverse.Table, source, target);
            }

            _emissions.SourceNull.AsSpan(0, source.Length).CopyTo(Reverse.NullEmission);
        }
    }

    /// <summary>Runs each direction on the loaded pair, adding to the statistics that are not empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Infer(Span<double> forwardStatistics = default, Span<double> reverseStatistics = default)
    {
        double? forward = _model!.Forward?.Positions.Infer(Forward, forwardStatistics) / Target.Length;
        double? reverse = _model.Reverse?.Positions.Infer(Reverse, reverseStatistics) / Source.Length;
        Score = MeanOfKnown(forward, reverse);
        _forwardTransposed.Reshape(Source.Length, Target.Length + 1);
        _forwardTransposed.CopyTransposed(Forward.Posterior);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double MeanOfKnown(double? a, double? b) =>
        a.HasValue && b.HasValue ? (a.Value + b.Value) / 2 : (a ?? b)!.Value;
}
