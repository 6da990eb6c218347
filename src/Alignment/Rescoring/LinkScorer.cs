using System.Numerics;
using System.Runtime.CompilerServices;
using MtPrep.Alignment.Numerics;
using MtPrep.Alignment.Positions;

using Floats = System.Numerics.Vector<float>;

namespace MtPrep.Alignment.Rescoring;

/// <summary>
/// Applies a <see cref="LinkModel"/> to one pair at a time: p = σ(Σₖ (wₖ + uₖ(source word) + vₖ(target word)) · xₖ) over the
/// templates k, where u and v sum the rows of a word's traits. One for each thread.
/// </summary>
internal sealed class LinkScorer
{
    private readonly LinkModel _model;
    private readonly ContextPlanes _context;

    /// <summary>Where each template's two readings of cell 0 lie.</summary>
    private readonly (int First, int Second)[] _starts;

    private readonly int[] _sourceTraits = new int[Lattice.MaxWords * WordTraits.Count];
    private readonly int[] _targetTraits = new int[Lattice.MaxWords * WordTraits.Count];
    private readonly Matrix _sourceWeights = new(); // [source, template]: w + u
    private readonly Matrix _targetRows = new(); // [target, template]: v
    private readonly Matrix _targetWeights = new(); // [template, target]: v

    public LinkScorer(LinkModel model)
    {
        _model = model;
        _context = new ContextPlanes(Planes);
        _starts = new (int, int)[model.Features.Templates.Count];
    }

    public LinkPlanes Planes { get; } = new();

    /// <summary>The rows of each source word's traits, end to end.</summary>
    public ReadOnlySpan<int> SourceTraits => _sourceTraits.AsSpan(0, Planes.SourceLength * WordTraits.Count);

    public ReadOnlySpan<int> TargetTraits => _targetTraits.AsSpan(0, Planes.TargetLength * WordTraits.Count);

    /// <summary>The mean of the last two rounds' results, at [source, target]. It is 0 for all but their candidates.</summary>
    public Matrix Probabilities { get; } = new();

    public void Score(PairEvidence pair)
    {
        EvidencePlanes.Fill(Planes, pair);
        _model.Features.Source.FindRows(pair.Source, _sourceTraits);
        _model.Features.Target.FindRows(pair.Target, _targetTraits);
        for (int k = 0; k < _starts.Length; k++)
        {
            LinkTemplate template = _model.Features.Templates[k];
            _starts[k] = (Planes.StartOf(template.First), Planes.StartOf(template.Second));
        }

        for (int round = 0; round < _model.Rounds.Count; round++)
        {
            BeginRound(isFirst: round == 0);
            SumWeights(_model.Rounds[round]);
            ScoreCandidates();
        }

        for (int source = 0; _model.Rounds.Count > 1 && source < Planes.SourceLength; source++)
        {
            Kernels.Mix(0.5f, Planes[Plane.Link, source], 0.5f, Probabilities[source], Probabilities[source]);
        }
    }

    /// <summary>Scores a pair, and leaves the planes as one more round would find them.</summary>
    public void PrepareNextRound(PairEvidence pair)
    {
        Score(pair);
        BeginRound(isFirst: _model.Rounds.Count == 0);
    }

    /// <summary>The templates' values at one cell of the planes as they stand.</summary>
    public void Describe(int source, int target, Span<float> values)
    {
        int cell = (source * Planes.Stride) + target;
        for (int k = 0; k < _starts.Length; k++)
        {
            values[k] = Planes.Cells[_starts[k].First + cell] * Planes.Cells[_starts[k].Second + cell];
        }
    }

    private void BeginRound(bool isFirst)
    {
        for (int source = 0; !isFirst && source < Planes.SourceLength; source++)
        {
            Probabilities[source].CopyTo(Planes[Plane.Link, source]);
        }

        _context.Derive();
    }

    private void SumWeights(Matrix weights)
    {
        _model.Features.SumForSource(weights, SourceTraits, _sourceWeights);
        _model.Features.SumForTarget(weights, TargetTraits, _targetRows);
        _targetWeights.Reshape(_starts.Length, Planes.TargetLength);
        _targetWeights.CopyTransposed(_targetRows);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ScoreCandidates()
    {
        Probabilities.Reset(Planes.SourceLength, Planes.TargetLength);
        for (int source = 0; source < Planes.SourceLength; source++)
        {
            for (int target = 0; target < Planes.TargetLength; target += Floats.Count)
            {
                Floats isCandidate = Planes.At(source, target)[Plane.Candidate];
                if (isCandidate != Floats.Zero)
                {
                    Floats odds = Vector.Exp(-ScoresAt(source, target));
                    (isCandidate / (Floats.One + odds)).StoreUnsafe(ref Probabilities[source, target]);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Floats ScoresAt(int source, int target)
    {
        (int First, int Second)[] starts = _starts;
        ReadOnlySpan<float> sourceWeights = _sourceWeights[source][..starts.Length];
        ref float targetWeights = ref _targetWeights[0, target];
        ref float cell = ref Planes.Cells[(source * Planes.Stride) + target];
        nuint stride = (nuint)_targetWeights.Stride;
        Floats scores = Floats.Zero;
        for (int k = 0; k < starts.Length; k++)
        {
            Floats weights = new Floats(sourceWeights[k]) + Vector.LoadUnsafe(ref targetWeights, (nuint)k * stride);
            Floats first = Vector.LoadUnsafe(ref cell, (nuint)starts[k].First);
            scores += weights * first * Vector.LoadUnsafe(ref cell, (nuint)starts[k].Second);
        }

        return scores;
    }
}
