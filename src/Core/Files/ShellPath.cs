namespace MtPrep.Core.Files;

/// <summary>
/// Finds the file that a shell would open. .NET takes <c>link/..</c> for the folder that holds the link, and the system for the
/// folder that holds its target.
/// </summary>
internal static class ShellPath
{
    /// <summary>As in Linux, where more are taken for a loop.</summary>
    private const int MostLinks = 40;

    /// <summary>The path itself, unless .NET would misread it.</summary>
    public static string Of(string path)
    {
        if (OperatingSystem.IsWindows() || !path.Split('/').Contains("..") || path.Contains('\0'))
        {
            return path;
        }

        string real = Real(path);
        return real == Real(Path.GetFullPath(path)) ? path : real;
    }

    /// <summary>The full path with every link followed. What it names need not exist.</summary>
    public static string Real(string path)
    {
        if (OperatingSystem.IsWindows())
        {
            var file = new FileInfo(path);
            return file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
        }

        int linksLeft = MostLinks;
        string Walk(string folder, string steps) => steps.Split('/').Aggregate(steps.StartsWith('/') ? "/" : folder, Step);
        string Step(string folder, string name)
        {
            string next = Path.GetFullPath(Path.Join(folder, name));
            return new FileInfo(next).LinkTarget is { } target && linksLeft-- > 0 ? Walk(folder, target) : next;
        }

        return Walk(Path.IsPathRooted(path) ? "/" : Environment.CurrentDirectory, path);
    }
}
