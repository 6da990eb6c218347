using System.IO.Enumeration;
using MtPrep.Core.Files;

namespace MtPrep.Pipeline.Files;

/// <summary>Folders of documents that a user names.</summary>
internal static class Folders
{
    public static bool Exists(string path) => Directory.Exists(ShellPath.Of(path));

    /// <summary>
    /// The paths of all files within it, in order. Hidden files, Word's lock files and linked folders are left out.
    /// </summary>
    public static IEnumerable<string> NamesIn(string folder, string? without = null)
    {
        string root = ShellPath.Real(folder);
        string? leftOut = without is null ? null : ShellPath.Real(without);
        var options = new EnumerationOptions { RecurseSubdirectories = true, IgnoreInaccessible = false };
        var files = new FileSystemEnumerable<string>(root, (ref entry) => Path.GetRelativePath(root, entry.ToFullPath()), options)
        {
            ShouldIncludePredicate = (ref entry) => !entry.IsDirectory && !entry.FileName.StartsWith("~$"),
            ShouldRecursePredicate = (ref entry) =>
                !entry.Attributes.HasFlag(FileAttributes.ReparsePoint) && entry.ToFullPath() != leftOut,
        };
        return files.Order(StringComparer.Ordinal);
    }
}
