namespace MtPrep.Transfer.Placing;

/// <summary>The fragments between two gaps.</summary>
internal readonly record struct Stretch(int FirstGap, int LastGap)
{
    public bool IsEmpty => FirstGap == LastGap;

    public float Middle => (FirstGap + LastGap) / 2f;

    public bool Holds(int fragment) => fragment >= FirstGap && fragment < LastGap;

    public bool Holds(Stretch other) => other.FirstGap >= FirstGap && other.LastGap <= LastGap;

    /// <summary>With this many more fragments on each side.</summary>
    public Stretch Widened(int fragments) => new(FirstGap - fragments, LastGap + fragments);
}
