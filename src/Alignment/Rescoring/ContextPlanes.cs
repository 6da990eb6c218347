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
                int cell = (source * planes.Stride) + target;
                Floats link = planes.Read(Plane.Link, cell);
                Floats one = planes.Read(Plane.One, cell);
                Floats sourceOpen = Vector.MaxNative(one + link - sourceLinks, Floats.Zero);
                Floats targetOpen = Vector.MaxNative(one + link - Vector.LoadUnsafe(ref _targetLinks[0, target]), Floats.Zero);
                planes.Write(Plane.LogLink, cell, LinkPlanes.Log(link) * one);
                planes.Write(Plane.SourceOpen, cell, sourceOpen);
                planes.Write(Plane.TargetOpen, cell, targetOpen);
                planes.Write(Plane.BothOpen, cell, sourceOpen * targetOpen);
                planes.Write(Plane.LinksInRow, cell, SumAround(Plane.Link, cell, step: 1) * one);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindNeighbouringLinks()
    {
        int stride = planes.Stride;
        for (int source = 0; source < planes.SourceLength; source++)
        {
            for (int target = 0; target < planes.TargetLength; target += Floats.Count)
            {
                int cell = (source * stride) + target;
                Floats one = planes.Read(Plane.One, cell);
                Floats afterSource = NearestLink(cell, step: -stride, Plane.SourceOpen);
                Floats beforeSource = NearestLink(cell, step: stride, Plane.SourceOpen);
                Floats afterTarget = NearestLink(cell, step: -1, Plane.TargetOpen) * one;
                Floats beforeTarget = NearestLink(cell, step: 1, Plane.TargetOpen) * one;
                planes.Write(Plane.AfterSourceLink, cell, afterSource);
                planes.Write(Plane.BeforeSourceLink, cell, beforeSource);
                planes.Write(Plane.AfterTargetLink, cell, afterTarget);
                planes.Write(Plane.BeforeTargetLink, cell, beforeTarget);

                // Doubled, for a range like that of the other logarithms.
                Floats nearby = SumAround(Plane.LinksInRow, cell, step: stride) + new Floats(FewLinks);
                planes.Write(Plane.LogNearbyLinks, cell, 2 * LinkPlanes.Log(nearby) * one);

                Floats corners = planes.Read(Plane.Link, cell - stride - 1) + planes.Read(Plane.Link, cell - stride + 1)
                    + planes.Read(Plane.Link, cell + stride - 1) + planes.Read(Plane.Link, cell + stride + 1);
                Floats beside = ((afterSource + beforeSource) * planes.Read(Plane.SourceOpen, cell))
                    + ((afterTarget + beforeTarget) * planes.Read(Plane.TargetOpen, cell))
                    + (corners * planes.Read(Plane.BothOpen, cell));
                Floats own = planes.Read(Plane.Forward, cell) + planes.Read(Plane.Reverse, cell) + planes.Read(Plane.Link, cell);
                Vector<int> isCandidate = Vector.GreaterThan(own + (NeighbourShare * beside), new Floats(LeastEvidence));
                planes.Write(Plane.Candidate, cell, one & Vector.AsVectorSingle(isCandidate));
            }
        }
    }

    /// <summary>The three cells on either side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Floats SumAround(Plane plane, int cell, int step) =>
        planes.Read(plane, cell - (3 * step)) + planes.Read(plane, cell - (2 * step)) + planes.Read(plane, cell - step)
        + planes.Read(plane, cell + step) + planes.Read(plane, cell + (2 * step)) + planes.Read(plane, cell + (3 * step));

    /// <summary>p₁ + u₁·(p₂ + u₂·p₃), for the links p of the next three words one way, each unlinked with chance u.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Floats NearestLink(int cell, int step, Plane open) =>
        LinkOrElse(cell + step, open, LinkOrElse(cell + (2 * step), open, planes.Read(Plane.Link, cell + (3 * step))));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Floats LinkOrElse(int cell, Plane open, Floats farther)
    {
        Floats link = planes.Read(Plane.Link, cell);
        return link + (Vector.MaxNative(planes.Read(open, cell) - link, Floats.Zero) * farther);
    }
}
