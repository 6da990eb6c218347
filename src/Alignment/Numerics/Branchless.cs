using System.Runtime.CompilerServices;

namespace MtPrep.Alignment.Numerics;

/// <summary>
/// Inside a loop, the compiler turns <see cref="Math.Min(int, int)"/> into a branch, which the data here would mispredict. The
/// difference of the two numbers must not overflow.
/// </summary>
internal static class Branchless
{
    private const int SignShift = 31;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Min(int a, int b) => b + ((a - b) & ((a - b) >> SignShift));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Max(int a, int b) => a - ((a - b) & ((a - b) >> SignShift));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Clamp(int value, int least, int most) => Min(Max(value, least), most);
}
