namespace MtPrep.Execution.Slurm;

/// <summary>Reads a user's arguments as sbatch does, where they bear on our own calls.</summary>
internal sealed class SbatchArguments(IReadOnlyList<string> arguments)
{
    /// <summary>Those that the jobs may go to; none for the local one.</summary>
    public string[] Clusters =>
        (ValueOf("--clusters", "--cluster", "-M") ?? Environment.GetEnvironmentVariable("SBATCH_CLUSTERS") ?? "")
            .Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    /// <summary>sbatch refuses <c>--mem</c> beside either of these.</summary>
    public bool HasMemoryByProcessor => ValueOf("--mem-per-cpu", "--mem-per-gpu") is not null;

    public bool HasMemory => HasMemoryByProcessor || ValueOf("--mem") is not null;

    /// <summary>
    /// The last value of an option, which follows its name as the next argument, after "=", or for a letter at once.
    /// </summary>
    private string? ValueOf(params string[] names)
    {
        string? ValueAt(int index, string name)
        {
            string joined = name.Length == "-M".Length ? name : $"{name}=";
            return arguments[index] == name ? arguments.ElementAtOrDefault(index + 1)
                : arguments[index].StartsWith(joined, StringComparison.Ordinal) ? arguments[index][joined.Length..]
                : null;
        }

        return Enumerable.Range(0, arguments.Count)
            .SelectMany(index => names.Select(name => ValueAt(index, name)))
            .LastOrDefault(value => value is not null);
    }
}
