using System.Globalization;
using System.Runtime.CompilerServices;

namespace Compatibility;

/// <summary>Ends the program, naming the expression, when an answer is not the released one.</summary>
internal static class Expect
{
    /// <summary>The last digit of a probability may differ between processors.</summary>
    private const double Tolerance = 0.002;

    public static void True(bool condition, [CallerArgumentExpression(nameof(condition))] string code = "") =>
        Equal(true, condition, code);

    public static void Equal<T>(T expected, T actual, [CallerArgumentExpression(nameof(actual))] string code = "")
    {
        if (!EqualityComparer<T>.Default.Equals(expected, actual))
        {
            throw new InvalidOperationException($"{code} is '{actual}', expected '{expected}'.");
        }
    }

    public static void Sequence<T>(
        IEnumerable<T> expected,
        IEnumerable<T> actual,
        [CallerArgumentExpression(nameof(actual))] string code = ""
    ) => Equal(string.Join('\n', expected), string.Join('\n', actual), code);

    public static void Near(string expected, double actual, [CallerArgumentExpression(nameof(actual))] string code = "")
    {
        double difference = Math.Abs(double.Parse(expected, CultureInfo.InvariantCulture) - actual);
        True(difference < Tolerance, $"That {code}, {actual}, is near {expected}");
    }
}
