namespace MtPrep.Alignment.Tables;

/// <summary>
/// Expected counts are summed as integers, whose sum is the same in any order and so for any number of threads.
/// </summary>
internal static class FixedPoint
{
    private const float One = 1 << 20;

    public static long From(float value) => float.ConvertToIntegerNative<long>(MathF.Round(value * One));

    public static long From(double value) => double.ConvertToIntegerNative<long>(Math.Round(value * One));

    public static float ToSingle(long count) => count * (1 / One);
}
