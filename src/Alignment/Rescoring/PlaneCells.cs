using System.Numerics;
using System.Runtime.CompilerServices;

namespace MtPrep.Alignment.Rescoring;

/// <summary>One vector of cells, in every plane of a <see cref="LinkPlanes"/>. Its margins make range checks needless.</summary>
internal readonly ref struct PlaneCells(ref float first, nint planeSize)
{
    private readonly ref float _first = ref first;

    /// <summary>An offset of 1 is the next target word, and one of the stride is the next source word.</summary>
    public Vector<float> this[Plane plane, nint offset = 0]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Vector.LoadUnsafe(ref Unsafe.Add(ref _first, ((nint)plane * planeSize) + offset));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set => value.StoreUnsafe(ref Unsafe.Add(ref _first, ((nint)plane * planeSize) + offset));
    }
}
