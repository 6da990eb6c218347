namespace MtPrep.Alignment.Sentences;

/// <summary>How many sentences a bead has on each side, and how common that is before a text shows otherwise.</summary>
internal readonly record struct Shape(int Sources, int Targets, double Prior)
{
    /// <summary>The commonest shapes, which come first. They are enough for a rough pass.</summary>
    public const int CommonCount = 8;

    public static readonly Shape[] All =
    [
        new(1, 0, 0.01), new(0, 1, 0.01), new(1, 1, 0.74), new(2, 1, 0.08), new(1, 2, 0.08),
        new(3, 1, 0.016), new(1, 3, 0.016), new(2, 2, 0.02),
        new(3, 2, 0.005), new(2, 3, 0.005), new(4, 1, 0.004), new(1, 4, 0.004), new(3, 3, 0.002),
        new(4, 2, 0.0012), new(2, 4, 0.0012), new(5, 1, 0.001), new(1, 5, 0.001), new(6, 1, 0.0003), new(1, 6, 0.0003),
    ];

    public static readonly int Longest = All.Max(shape => shape.Sources);
}
