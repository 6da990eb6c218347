using System.Numerics;
using System.Runtime.CompilerServices;

namespace MtPrep.Alignment.Positions;

/// <summary>
/// The weights of <see cref="Hmm"/> for reading a vector at a time. Each class's row repeats its two longest jumps for one more
/// vector, so a read that starts at any jump needs only its start clamped.
/// </summary>
internal sealed class JumpRows(float[] weights)
{
    private const int LongestJump = Lattice.MaxWords + 1;

    /// <summary>For each jump from −<see cref="LongestJump"/> on, where in a row a read starts.</summary>
    private static readonly byte[] Starts = [.. Enumerable.Range(-LongestJump, (2 * LongestJump) + 1).Select(StartOf)];

    private readonly float[] _rows = Spread(weights);

    private static int Reach => Hmm.Reach + Vector<float>.Count;

    private static int RowLength => (2 * Reach) + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float At(int wordClass, int jump) => _rows[(wordClass * RowLength) + Starts[LongestJump + jump]];

    /// <summary>
    /// Writes the weights of the jumps from a position to each in turn. The last of the row's <paramref name="width"/> vectors
    /// is cleared outside <paramref name="lastMask"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe void WriteFrom(int position, int wordClass, Vector<float>* row, nint width, Vector<float> lastMask)
    {
        ref float classRow = ref _rows[wordClass * RowLength];
        ref byte start = ref Starts[LongestJump - position];
        for (Vector<float>* last = row + width - 1; row < last; row++)
        {
            *row = Vector.LoadUnsafe(ref classRow, start);
            start = ref Unsafe.Add(ref start, Vector<float>.Count);
        }

        *row = Vector.LoadUnsafe(ref classRow, start) & lastMask;
    }

    private static byte StartOf(int jump) => (byte)(Math.Clamp(jump, -Reach, Hmm.Reach) + Reach);

    private static float[] Spread(float[] weights)
    {
        float[] rows = new float[(Hmm.EndClass + 1) * RowLength];
        for (int cell = 0; cell < rows.Length; cell++)
        {
            rows[cell] = weights[Hmm.Index(cell / RowLength, (cell % RowLength) - Reach)];
        }

        return rows;
    }
}
