using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace MtPrep.Tests;

/// <summary>A parsed C# file. Its path is relative to <c>src</c>, with forward slashes.</summary>
internal sealed record CodeFile(string Path, long Bytes, SyntaxTree Syntax)
{
    public string Folder => SourceTree.FolderOf(Path);

    public int Lines => Syntax.GetText().Lines.Count(line => line.SpanIncludingLineBreak.Length > 0);

    public string PlaceOf(SyntaxNode node) => $"src/{Path}:{node.GetLocation().GetLineSpan().StartLinePosition.Line + 1}";
}

/// <summary>The C# files and the projects under a <c>src</c> folder, without what a build writes there.</summary>
internal sealed class SourceTree
{
    private readonly string _root;

    public SourceTree(string root)
    {
        _root = root;
        Files = [.. Find("*.cs").Select(Parse)];
        Projects = [.. Find("*.csproj").Select(path => new ProjectFile(root, path))];
    }

    public IReadOnlyList<CodeFile> Files { get; }

    public IReadOnlyList<ProjectFile> Projects { get; }

    public IEnumerable<string> Folders => Files.Select(file => file.Folder).Distinct();

    public static string FolderOf(string path) => path[..Math.Max(0, path.LastIndexOf('/'))];

    public static bool IsWithin(string folder, string ancestor) =>
        folder == ancestor || folder.StartsWith(ancestor + "/", StringComparison.Ordinal);

    public IEnumerable<CodeFile> FilesOf(ProjectFile project) => Files.Where(file => IsWithin(file.Folder, project.Folder));

    private IEnumerable<string> Find(string pattern) =>
        Directory
            .EnumerateFiles(_root, pattern, SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(_root, path).Replace('\\', '/'))
            .Where(path => !path.Split('/').Any(part => part is "bin" or "obj"))
            .Order(StringComparer.Ordinal);

    private CodeFile Parse(string path)
    {
        var file = new FileInfo(Path.Combine(_root, path));
        return new CodeFile(path, file.Length, CSharpSyntaxTree.ParseText(File.ReadAllText(file.FullName), path: path));
    }
}
