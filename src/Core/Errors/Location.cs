using System.Globalization;

namespace MtPrep.Core.Errors;

/// <summary>A line of a file, counted from 1.</summary>
internal readonly record struct Location(string File, long Line)
{
    /// <summary>The id of the translation unit that stands there, in a file that has such.</summary>
    public string? Unit { get; init; }

    public InputException Error(string problem, Exception? cause = null) => new($"{this}: {problem}", cause);

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{File}:{Line}");
}
