using System.IO.Enumeration;
using MtPrep.Core.Files;
using MtPrep.Corpora.Input;
using MtPrep.Documents;

namespace MtPrep.Pipeline.Translating;

/// <summary>
/// A file, and where its translation goes. One with no <paramref name="Format"/> is a folder's picture or the like.
/// </summary>
internal sealed record DocumentPath(string Input, string Output, DocumentKind? Format);

/// <summary>Gives each file of the input its format and its place in the output.</summary>
internal static class DocumentPaths
{
    public static bool IsFolder(string path) => Directory.Exists(ShellPath.Of(path));

    /// <summary>Several files, or a folder, go into a folder under their own names.</summary>
    public static DocumentPath[] Of(IEnumerable<string> inputs, string output, DocumentKind? format)
    {
        string[] named = [.. inputs.SelectMany(input => IsFolder(input) ? [input] : InputFile.Expand([input]))];
        bool isSingle = named is [var only] && !IsFolder(only);
        if (isSingle && (named is [InputFile.StandardInput] || !(IsFolder(output) || Path.EndsInDirectorySeparator(output))))
        {
            return [Named(named[0], output, format)];
        }

        if (output == OutputFile.Standard || File.Exists(ShellPath.Of(output)) || named.Contains(InputFile.StandardInput))
        {
            throw new ConfigurationException("`input` is a folder or several files, so `output` must name a folder.");
        }

        DocumentPath[] paths =
        [
            .. named.SelectMany(input => IsFolder(input)
                ? InFolder(input, output, format)
                : [Named(input, Path.Join(output, Path.GetFileName(input)), format)]),
        ];
        return Array.Exists(paths, path => path.Format is not null)
            ? paths
            : throw new InputException($"{named[0]}: has no document of a known format. Check the path, or add `input_format`.");
    }

    private static DocumentPath Named(string input, string output, DocumentKind? given)
    {
        DocumentKind format = given ?? (input == InputFile.StandardInput ? DocumentKind.Lines : DocumentFormats.Of(input));
        bool namesAnother = DocumentFormats.Find(output) is { } other and not DocumentKind.Text && other != format;
        return namesAnother && given is null && format != DocumentKind.Lines
            ? throw new ConfigurationException($"{output}: a translation keeps its format. Give it the input's extension.")
            : new DocumentPath(input, output, format);
    }

    /// <summary>Hidden files, Word's lock files, linked folders and the output itself are left out.</summary>
    private static IEnumerable<DocumentPath> InFolder(string folder, string output, DocumentKind? format)
    {
        string root = ShellPath.Real(folder);
        string outputRoot = ShellPath.Real(output);
        var options = new EnumerationOptions { RecurseSubdirectories = true, IgnoreInaccessible = false };
        var files = new FileSystemEnumerable<string>(root, (ref entry) => Path.GetRelativePath(root, entry.ToFullPath()), options)
        {
            ShouldIncludePredicate = (ref entry) => !entry.IsDirectory && !entry.FileName.StartsWith("~$"),
            ShouldRecursePredicate = (ref entry) =>
                !entry.Attributes.HasFlag(FileAttributes.ReparsePoint) && entry.ToFullPath() != outputRoot,
        };
        return files.Order(StringComparer.Ordinal).Select(name =>
            new DocumentPath(Path.Join(folder, name), Path.Join(output, name), format ?? DocumentFormats.Find(name)));
    }
}
