using System.Numerics;
using System.Runtime.CompilerServices;
using MtPrep.Alignment.Numerics;

using Floats = System.Numerics.Vector<float>;

namespace MtPrep.Alignment.Rescoring;

/// <summary>Works out the <see cref="Plane"/>s that follow from <see cref="Plane.Link"/>, before each round.</summary>
internal sealed class ContextPlanes(LinkPlanes planes)
{
    /// <summary>A cell is a candidate if its own probabilities and a share of those of the links beside it pass this.</summary>
    private const float LeastEvidence = 0.01f;

    private const float NeighbourShare = 0.1f;

    /// <summary>Added before the logarithm, so that a few stray links count for little.</summary>
    private const float FewLinks = 0.1f;

    private readonly Matrix _targetLinks = new();

    public void Derive()
    {
        FindOpenWords();
        FindNeighbouringLinks();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindOpenWords()
    {
        _targetLinks.Reset(1, planes.Stride);
        for (int source = 0; source < planes.SourceLength; source++)
        {
            Kernels.Add(planes[Plane.Link, source], _targetLinks[0]);
        }

        for (int source = 0; source < planes.SourceLength; source++)
        {
            var sourceLinks = new Floats(Kernels.Sum(planes[Plane.Link, source]));
            for (int target = 0; target < planes.TargetLength; target += Floats.Count)
            {
                PlaneCells cells = planes.At(source, target);
                Floats link = cells[Plane.Link];
                Floats one = cells[Plane.One];
                Floats sourceOpen = Vector.MaxNative(one + link - sourceLinks, Floats.Zero);
                Floats targetOpen = Vector.MaxNative(one + link - Vector.LoadUnsafe(ref _targetLinks[0, target]), Floats.Zero);
                cells[Plane.LogLink] = LinkPlanes.Log(link) * one;
                cells[Plane.SourceOpen] = sourceOpen;
                cells[Plane.TargetOpen] = targetOpen;
                cells[Plane.BothOpen] = sourceOpen * targetOpen;
                cells[Plane.LinksInRow] = SumAround(cells, Plane.Link, step: 1) * one;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindNeighbouringLinks()
    {
        nint stride = planes.Stride;
        for (int source = 0; source < planes.SourceLength; source++)
        {
            for (int target = 0; target < planes.TargetLength; target += Floats.Count)
            {
                PlaneCells cells = planes.At(source, target);
                Floats one = cells[Plane.One];
                Floats afterSource = NearestLink(cells, step: -stride, Plane.SourceOpen);
                Floats beforeSource = NearestLink(cells, step: stride, Plane.SourceOpen);
                Floats afterTarget = NearestLink(cells, step: -1, Plane.TargetOpen) * one;
                Floats beforeTarget = NearestLink(cells, step: 1, Plane.TargetOpen) * one;
                cells[Plane.AfterSourceLink] = afterSource;
                cells[Plane.BeforeSourceLink] = beforeSource;
                cells[Plane.AfterTargetLink] = afterTarget;
                cells[Plane.BeforeTargetLink] = beforeTarget;

                // Doubled, for a range like that of the other logarithms.
                Floats nearby = SumAround(cells, Plane.LinksInRow, step: stride) + new Floats(FewLinks);
                cells[Plane.LogNearbyLinks] = 2 * LinkPlanes.Log(nearby) * one;

                Floats corners = cells[Plane.Link, -stride - 1] + cells[Plane.Link, -stride + 1]
                    + cells[Plane.Link, stride - 1] + cells[Plane.Link, stride + 1];
                Floats beside = ((afterSource + beforeSource) * cells[Plane.SourceOpen])
                    + ((afterTarget + beforeTarget) * cells[Plane.TargetOpen])
                    + (corners * cells[Plane.BothOpen]);
                Floats own = cells[Plane.Forward] + cells[Plane.Reverse] + cells[Plane.Link];
                Vector<int> isCandidate = Vector.GreaterThan(own + (NeighbourShare * beside), new Floats(LeastEvidence));
                cells[Plane.Candidate] = one & Vector.AsVectorSingle(isCandidate);
            }
        }
    }

    /// <summary>The three cells on either side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Floats SumAround(PlaneCells cells, Plane plane, nint step) =>
        cells[plane, -3 * step] + cells[plane, -2 * step] + cells[plane, -step]
        + cells[plane, step] + cells[plane, 2 * step] + cells[plane, 3 * step];

    /// <summary>p₁ + u₁·(p₂ + u₂·p₃), for the links p of the next three words one way, each unlinked with chance u.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Floats NearestLink(PlaneCells cells, nint step, Plane open)
    {
        Floats first = cells[Plane.Link, step];
        Floats second = cells[Plane.Link, 2 * step];
        Floats farther = second + (Vector.MaxNative(cells[open, 2 * step] - second, Floats.Zero) * cells[Plane.Link, 3 * step]);
        return first + (Vector.MaxNative(cells[open, step] - first, Floats.Zero) * farther);
    }
}
