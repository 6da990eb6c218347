using MtPrep.Core.Files;
using MtPrep.Corpora.Input;
using MtPrep.Documents;
using MtPrep.Pipeline.Files;

namespace MtPrep.Pipeline.Translating;

/// <summary>
/// A file, and where its translation goes. One with no <paramref name="Format"/> is a folder's picture or the like.
/// </summary>
internal sealed record DocumentPath(string Input, string Output, DocumentKind? Format);

/// <summary>Gives each file of the input its format and its place in the output.</summary>
internal static class DocumentPaths
{
    /// <summary>Several files, or a folder, go into a folder under their own names.</summary>
    public static DocumentPath[] Of(IEnumerable<string> inputs, string output, DocumentKind? format)
    {
        string[] named = [.. inputs.SelectMany(input => Folders.Exists(input) ? [input] : InputFile.Expand([input]))];
        bool isSingle = named is [var only] && !Folders.Exists(only);
        bool isIntoFolder = Folders.Exists(output) || Path.EndsInDirectorySeparator(output);
        if (isSingle && (named is [InputFile.StandardInput] || !isIntoFolder))
        {
            return [Named(named[0], output, format)];
        }

        if (output == OutputFile.Standard || File.Exists(ShellPath.Of(output)) || named.Contains(InputFile.StandardInput))
        {
            throw new ConfigurationException("`input` is a folder or several files, so `output` must name a folder.");
        }

        DocumentPath[] paths =
        [
            .. named.SelectMany(input => Folders.Exists(input)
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

    private static IEnumerable<DocumentPath> InFolder(string folder, string output, DocumentKind? format) =>
        Folders.NamesIn(folder, without: output).Select(name =>
            new DocumentPath(Path.Join(folder, name), Path.Join(output, name), format ?? DocumentFormats.Find(name)));
}
