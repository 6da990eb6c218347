namespace MtPrep.Tests;

/// <summary>Where the checkout and the real corpora are.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    public static string DataFolder { get; } =
        Environment.GetEnvironmentVariable("MTPREP_DATA") ?? Path.GetFullPath("../shared/data", Root);

    /// <summary>CI sets this, so that a missing prerequisite fails there instead of skipping.</summary>
    public static bool MustRunAll => Environment.GetEnvironmentVariable("MTPREP_RUN_ALL_TESTS") == "1";

    public static string? WhyNoData =>
        Directory.Exists(DataFolder) || MustRunAll ? null : "Needs the real corpora: set MTPREP_DATA.";

    public static string? WhyNotLinux => OperatingSystem.IsLinux() ? null : "Needs Linux signals, devices and a POSIX shell.";

    public static string? WhySlowIsSkipped => MustRunAll ? WhyNotLinux : "Slow: set MTPREP_RUN_ALL_TESTS=1.";

    public static string Sample => File("src/Pipeline/Samples/sample.fr-en.txt");

    public static string File(string relative) => Path.Combine(Root, relative);

    public static string Data(string relative) => Path.Combine(DataFolder, relative);

    private static string FindRoot(DirectoryInfo folder) =>
        System.IO.File.Exists(Path.Combine(folder.FullName, "MtPrep.sln")) ? folder.FullName : FindRoot(folder.Parent!);
}

internal sealed class DataFactAttribute : FactAttribute
{
    public DataFactAttribute() => Skip = Repository.WhyNoData;
}

internal sealed class DataTheoryAttribute : TheoryAttribute
{
    public DataTheoryAttribute() => Skip = Repository.WhyNoData;
}

internal sealed class LinuxFactAttribute : FactAttribute
{
    public LinuxFactAttribute() => Skip = Repository.WhyNotLinux;
}

internal sealed class LinuxTheoryAttribute : TheoryAttribute
{
    public LinuxTheoryAttribute() => Skip = Repository.WhyNotLinux;
}

/// <summary>A test that takes five seconds or more, and so runs only where all must.</summary>
internal sealed class SlowFactAttribute : FactAttribute
{
    public SlowFactAttribute() => Skip = Repository.WhySlowIsSkipped;
}

internal sealed class SlowTheoryAttribute : TheoryAttribute
{
    public SlowTheoryAttribute() => Skip = Repository.WhySlowIsSkipped;
}
