using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MtPrep.Tests;

/// <summary>The rules for the layout of the source. Each method gives one message for each fault.</summary>
internal sealed class LayoutRules(SourceTree source, FolderOrder order)
{
    private const string PublicNamespace = "MtPrep";

    private static readonly string[] FilesWithoutNamespace = ["Program.cs", "TypeForwards.cs"];

    public IEnumerable<string> FaultsInTheList()
    {
        foreach (CodeFile file in source.Files.DistinctBy(file => file.Folder).Where(file => !order.HasPlaceFor(file.Folder)))
        {
            yield return $"src/{file.Path}: {file.Folder} is not in {FolderOrder.ListPath}. Add it after all that it refers to.";
        }

        foreach (string folder in order.Listed.Except(source.Folders))
        {
            yield return $"{FolderOrder.ListPath}: {folder} has no C# file of its own. Remove its line.";
        }

        foreach ((string folder, int count) in order.Listed.CountBy(folder => folder).Where(entry => entry.Value > 1))
        {
            yield return $"{FolderOrder.ListPath}: {folder} is listed {count} times.";
        }
    }

    public IEnumerable<string> WrongReferences()
    {
        FolderReference[] references = NameBinder.FindReferences(source);
        ILookup<string, string> withinModels = references.Where(IsWithinOneModel).ToLookup(use => use.From, use => use.To);
        foreach (FolderReference use in references)
        {
            bool closesCycle = IsWithinOneModel(use) && ReachableFrom(use.To, withinModels).Contains(use.From);
            string? objection = closesCycle ? "that leads back in a cycle" : order.ObjectionTo(use.From, use.To);
            if (objection is not null)
            {
                yield return $"{use.Place}: {use.From} refers to '{use.Name}' in {use.To}, but {objection}.";
            }
        }
    }

    /// <summary>A project may refer to another only if each of its folders may refer to each of the other's.</summary>
    public IEnumerable<string> WrongProjectReferences()
    {
        foreach (ProjectFile project in source.Projects)
        {
            foreach ((string place, ProjectFile target) in project.ReferencesAmong(source.Projects))
            {
                string? objection = FoldersOf(project)
                    .SelectMany(_ => FoldersOf(target), order.ObjectionTo)
                    .FirstOrDefault(reason => reason is not null);
                if (objection is not null)
                {
                    yield return $"{place}: {project.Folder} refers to the project {target.Folder}, but {objection}.";
                }
            }
        }
    }

    public IEnumerable<string> WrongNamespaces()
    {
        foreach (CodeFile file in source.Files.Where(file => !FilesWithoutNamespace.Contains(Path.GetFileName(file.Path))))
        {
            MemberDeclarationSyntax[] types = OutermostTypes(file);
            if (types.All(type => type.Modifiers.Any(SyntaxKind.PublicKeyword) && NamespaceOf(type) == PublicNamespace))
            {
                continue;
            }

            string expected = $"{PublicNamespace}.{file.Folder.Replace('/', '.')}";
            if (types.FirstOrDefault(type => NamespaceOf(type) != expected) is { } stray)
            {
                yield return $"{file.PlaceOf(stray)}: the namespace is '{NamespaceOf(stray)}', expected '{expected}'.";
            }
        }
    }

    public IEnumerable<string> ProjectsLargerThan(int percent) =>
        Oversized(percent, "lines", file => file.Lines).Concat(Oversized(percent, "bytes", file => file.Bytes));

    private static bool IsWithinOneModel(FolderReference use) =>
        FolderOrder.ModelOf(use.From) is string model && model == FolderOrder.ModelOf(use.To);

    private static HashSet<string> ReachableFrom(string start, ILookup<string, string> targets)
    {
        HashSet<string> reached = [start];
        var pending = new Stack<string>(reached);
        while (pending.TryPop(out string? folder))
        {
            foreach (string target in targets[folder])
            {
                if (reached.Add(target))
                {
                    pending.Push(target);
                }
            }
        }

        return reached;
    }

    private static MemberDeclarationSyntax[] OutermostTypes(CodeFile file) =>
        [
            .. file.Syntax.GetRoot()
                .DescendantNodes(node => node is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax)
                .OfType<MemberDeclarationSyntax>()
                .Where(member => member is BaseTypeDeclarationSyntax or DelegateDeclarationSyntax),
        ];

    private static string NamespaceOf(SyntaxNode type) =>
        string.Join('.', type.Ancestors().OfType<BaseNamespaceDeclarationSyntax>().Reverse().Select(scope => scope.Name));

    private IEnumerable<string> FoldersOf(ProjectFile project) =>
        source.FilesOf(project).Select(file => file.Folder).Append(project.Folder).Distinct();

    private IEnumerable<string> Oversized(int percent, string unit, Func<CodeFile, long> sizeOf)
    {
        long total = source.Files.Sum(sizeOf);
        foreach (ProjectFile project in source.Projects)
        {
            long size = source.FilesOf(project).Sum(sizeOf);
            if (size * 100 > total * percent)
            {
                yield return $"src/{project.Folder} holds {size} of {total} {unit}, and {percent}% is {total * percent / 100}.";
            }
        }
    }
}
