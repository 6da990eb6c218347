using System.Globalization;

namespace MtPrep.Core.Errors;

/// <summary>A line of a file, counted from 1.</summary>
internal readonly record struct Location(string File, long Line)
{
    public InputException Error(string problem, Exception? cause = null) => new($"{this}: {problem}", cause);

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{File}:{Line}");
}
