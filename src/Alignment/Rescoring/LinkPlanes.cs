using System.Numerics;
using System.Runtime.CompilerServices;
using MtPrep.Alignment.Numerics;

using Floats = System.Numerics.Vector<float>;

namespace MtPrep.Alignment.Rescoring;

/// <summary>
/// The <see cref="Plane"/>s of one pair. They lie in one array, with margins of zeros, so a <see cref="Reading"/> is a fixed
/// offset from its cell and a whole vector of cells is read at once. One for each thread.
/// </summary>
internal sealed class LinkPlanes
{
    private const int PlaneCount = (int)Plane.Candidate + 1;

    /// <summary>Logarithms do not tell smaller probabilities apart.</summary>
    private const float LeastProbability = 1e-4f;

    private float[] _cells = [];
    private int _planeSize;
    private int _firstCell;

    public int SourceLength { get; private set; }

    public int TargetLength { get; private set; }

    /// <summary>The cell of a source word and a target word is source · Stride + target.</summary>
    public int Stride { get; private set; }

    public float[] Cells => _cells;

    /// <summary>A source word's cells, with their padding.</summary>
    public Span<float> this[Plane plane, int source]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _cells.AsSpan(StartOf(plane) + (source * Stride), Stride);
    }

    /// <summary>An eighth of log₂ x, roughly: a float's bits are its exponent, and then a straight line to the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats Log(Floats x)
    {
        Vector<int> bits = Vector.AsVectorInt32(x + new Floats(LeastProbability)) - Vector.AsVectorInt32(Floats.One);
        return Vector.ConvertToSingle(bits) * (1f / (8 << 23));
    }

    /// <summary>Gives the planes a new shape, full of zeros.</summary>
    public void Reset(int sourceLength, int targetLength)
    {
        SourceLength = sourceLength;
        TargetLength = targetLength;
        Stride = Matrix.Pad(targetLength + Reading.Reach);

        // One plane's upper margin is the lower margin of the plane before.
        _firstCell = (Reading.Reach + 1) * Stride;
        _planeSize = (sourceLength + Reading.Reach) * Stride;
        int size = (PlaneCount * _planeSize) + (2 * _firstCell);
        if (_cells.Length < size)
        {
            _cells = new float[size + (size / 2)];
        }

        Array.Clear(_cells, 0, size);
    }

    /// <summary>Where a reading of cell 0 lies.</summary>
    public int StartOf(Reading reading) => StartOf(reading.Plane) + (reading.Source * Stride) + reading.Target;

    /// <summary>The vector of cells that starts at these two words.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PlaneCells At(int source, int target) => new(ref _cells[_firstCell + (source * Stride) + target], _planeSize);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int StartOf(Plane plane) => _firstCell + ((int)plane * _planeSize);
}
