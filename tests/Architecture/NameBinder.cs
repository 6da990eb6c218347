using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MtPrep.Tests;

/// <summary>A name that is used in one folder and declared in another.</summary>
internal sealed record FolderReference(string Place, string Name, string From, string To);

/// <summary>
/// Binds all projects in one compilation, and follows each name to the file that declares it. Its namespace would not do, since
/// public types are in <c>MtPrep</c> wherever their files are.
/// </summary>
internal static class NameBinder
{
    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Net.Http;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    /// <summary>The framework and the packages, as the tests load them. MtPrep must come from its source alone.</summary>
    private static readonly MetadataReference[] Libraries =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(path => !Path.GetFileName(path).StartsWith("MtPrep", StringComparison.OrdinalIgnoreCase))
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public static FolderReference[] FindReferences(SourceTree source)
    {
        SyntaxTree[] trees =
        [
            CSharpSyntaxTree.ParseText(ImplicitUsings),
            .. source.Files.Select(file => file.Syntax),
            .. source.Files.SelectMany(GeneratedMembers),
        ];
        var options = new CSharpCompilationOptions(OutputKind.ConsoleApplication, allowUnsafe: true);
        var compilation = CSharpCompilation.Create("AllSource", trees, Libraries, options);
        FolderReference[] Bind(CodeFile file) => [.. ReferencesIn(file, compilation.GetSemanticModel(file.Syntax)).Distinct()];
        return [.. source.Files.AsParallel().AsOrdered().SelectMany(Bind)];
    }

    /// <summary>No generator runs here, so each JSON context is given the one generated member that the source names.</summary>
    private static IEnumerable<SyntaxTree> GeneratedMembers(CodeFile file) =>
        from type in file.Syntax.GetRoot().DescendantNodes().OfType<ClassDeclarationSyntax>()
        where type.BaseList?.Types.ToString() == "JsonSerializerContext"
        let scope = ((BaseNamespaceDeclarationSyntax)type.Parent!).Name
        select CSharpSyntaxTree.ParseText(
            $"namespace {scope}; partial class {type.Identifier} {{ public static {type.Identifier} Default; }}",
            path: file.Path
        );

    private static IEnumerable<FolderReference> ReferencesIn(CodeFile file, SemanticModel model)
    {
        foreach (SimpleNameSyntax name in file.Syntax.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>())
        {
            SymbolInfo meaning = model.GetSymbolInfo(name);
            ISymbol[] symbols = meaning.Symbol is null ? [.. meaning.CandidateSymbols] : [meaning.Symbol];
            if (symbols.Length == 0 && IsUnknown(name, model))
            {
                Assert.Fail($"{file.PlaceOf(name)}: '{name}' cannot be bound, so a wrong reference could go unseen.");
            }

            foreach (string folder in symbols.SelectMany(DeclaringFolders).Where(folder => folder != file.Folder))
            {
                yield return new FolderReference(file.PlaceOf(name), name.Identifier.Text, file.Folder, folder);
            }
        }
    }

    /// <summary>Words such as <c>nameof</c> and <c>unmanaged</c> are parsed as names, and rightly have no symbol.</summary>
    private static bool IsUnknown(SimpleNameSyntax name, SemanticModel model) =>
        name.Identifier.Text is not ("nameof" or "unmanaged" or "notnull") && model.GetTypeInfo(name).Type is IErrorTypeSymbol;

    private static IEnumerable<string> DeclaringFolders(ISymbol symbol) =>
        symbol is INamespaceSymbol
            ? []
            : symbol.Locations.Where(place => place.IsInSource).Select(place => SourceTree.FolderOf(place.SourceTree!.FilePath));
}
