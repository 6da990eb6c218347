namespace MtPrep.Corpora.Input;

/// <summary>
/// Expands <c>*</c> and <c>?</c> in any segment of a path. The runtime's directory search does the matching, and leaves out
/// hidden files. Microsoft.Extensions.FileSystemGlobbing would not do: it has no <c>?</c>, and reads <c>*.*</c> as <c>*</c>.
/// </summary>
internal static class Glob
{
    /// <summary>The matches, in ordinal order within each folder. A path without wildcards, or that exists, is itself.</summary>
    public static IEnumerable<string> Files(string pattern) =>
        IsLiteral(pattern) ? [pattern] : Entries(pattern).Where(entry => !Directory.Exists(entry));

    private static IEnumerable<string> Folders(string pattern)
    {
        IEnumerable<string> entries = IsLiteral(pattern) ? [pattern] : Entries(pattern);
        return entries.Where(Directory.Exists);
    }

    private static bool IsLiteral(string pattern) => !pattern.AsSpan().ContainsAny('*', '?') || Path.Exists(pattern);

    private static IEnumerable<string> Entries(string pattern)
    {
        string? parent = Path.GetDirectoryName(pattern);
        string name = Path.GetFileName(pattern);
        return Folders(string.IsNullOrEmpty(parent) ? "." : parent).SelectMany(folder => EntriesIn(folder, name));
    }

    // Without options, the search would follow DOS wildcard rules and list hidden files.
    private static IEnumerable<string> EntriesIn(string folder, string namePattern) =>
        Directory.GetFileSystemEntries(folder, namePattern, new EnumerationOptions()).Order(StringComparer.Ordinal);
}
