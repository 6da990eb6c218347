using System.Runtime.CompilerServices;

namespace MtPrep.Alignment.Numerics;

/// <summary>The logarithm of a long product. It takes a logarithm only when the product nears the limits of a double.</summary>
internal struct LogProduct()
{
    private double _log;
    private double _rest = 1;

    public readonly double Log => _log + Math.Log(_rest);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Multiply(float factor)
    {
        _rest *= factor;
        if (_rest is < 1e-200 or > 1e200)
        {
            (_log, _rest) = (Log, 1);
        }
    }
}
