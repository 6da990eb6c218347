namespace MtPrep.Tests;

/// <summary>The other programs that some tests need.</summary>
internal static class Programs
{
    public static string? Find(string name) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, name))
            .FirstOrDefault(File.Exists);

    public static string? WhyMissing(string name) =>
        Find(name) is null && !Repository.MustRunAll ? $"Needs {name} on the PATH." : null;
}

internal sealed class ProgramFactAttribute : FactAttribute
{
    public ProgramFactAttribute(string program) => Skip = Programs.WhyMissing(program);
}

internal sealed class ProgramTheoryAttribute : TheoryAttribute
{
    public ProgramTheoryAttribute(string program) => Skip = Programs.WhyMissing(program);
}
