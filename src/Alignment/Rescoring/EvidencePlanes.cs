using System.Numerics;
using System.Runtime.CompilerServices;
using MtPrep.Alignment.Numerics;
using MtPrep.Alignment.Words;

using Floats = System.Numerics.Vector<float>;

namespace MtPrep.Alignment.Rescoring;

/// <summary>Fills the <see cref="Plane"/>s that come from the aligner, up to the first <see cref="Plane.Link"/>.</summary>
internal static class EvidencePlanes
{
    /// <summary>Words that are spelled alike get more than this from the aligner, so others need no comparing.</summary>
    private const float LeastComparedLink = 1e-3f;

    public static void Fill(LinkPlanes planes, PairEvidence pair)
    {
        planes.Reset(pair.Source.Length, pair.Target.Length);
        for (int source = 0; source < planes.SourceLength; source++)
        {
            FillRow(planes, pair, source);
            CompareSpellings(planes, pair, source);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FillRow(LinkPlanes planes, in PairEvidence pair, int source)
    {
        var sourcePlace = new Floats((source + 0.5f) / planes.SourceLength);
        for (int target = 0; target < planes.TargetLength; target += Floats.Count)
        {
            PlaneCells cells = planes.At(source, target);
            Floats isInside = Vector.AsVectorSingle(Vector.LessThan(Vector<int>.Indices, new(planes.TargetLength - target)));
            Floats forward = Vector.LoadUnsafe(ref pair.ForwardPosterior[source, target]) & isInside;
            Floats reverse = Vector.LoadUnsafe(ref pair.ReversePosterior[source, target]) & isInside;
            cells[Plane.One] = Floats.One & isInside;
            cells[Plane.Forward] = forward;
            cells[Plane.Reverse] = reverse;
            cells[Plane.LogForward] = LinkPlanes.Log(forward) & isInside;
            cells[Plane.LogReverse] = LinkPlanes.Log(reverse) & isInside;
            cells[Plane.Link] = Vector.SquareRoot(forward * reverse);

            Floats association = Vector.LoadUnsafe(ref pair.Emissions.Reverse[source, target]);
            Floats rarities = Vector.LoadUnsafe(ref pair.Emissions.TargetRarity[target]) * pair.Emissions.SourceRarity(source);
            Floats product = association * Vector.LoadUnsafe(ref pair.Emissions.Forward[source, target]) / rarities;
            Floats translation = Vector.MinNative(Vector.SquareRoot(product & isInside), Floats.One);
            cells[Plane.LogAssociation] = LinkPlanes.Log(association) & isInside;
            cells[Plane.Translation] = Vector.SquareRoot(translation);
            cells[Plane.LogTranslation] = LinkPlanes.Log(translation) & isInside;

            Floats targetPlaces = (Floats.Indices + new Floats(target + 0.5f)) * (1f / planes.TargetLength);
            cells[Plane.OffDiagonal] = (2 * Vector.Abs(sourcePlace - targetPlaces)) & isInside;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void CompareSpellings(LinkPlanes planes, in PairEvidence pair, int source)
    {
        Span<float> likeness = planes[Plane.Likeness, source];
        for (int start = 0; start < planes.TargetLength; start += Kernels.MaskWidth)
        {
            ulong above = Kernels.Above(planes[Plane.Link, source][start..], LeastComparedLink);
            while (above != 0)
            {
                int target = start + Kernels.TakeLowestBit(ref above);
                int grade = Spelling.Likeness(pair.Source[source].Signature, pair.Target[target].Signature);
                likeness[target] = grade / (Spelling.Grades - 1f);
            }
        }
    }
}
