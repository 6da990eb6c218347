namespace MtPrep.Tests;

/// <summary>Which folder of <c>src</c> may refer to which.</summary>
/// <param name="lines">The lines of <c>folders.txt</c>.</param>
internal sealed class FolderOrder(IEnumerable<string> lines)
{
    public const string ListPath = "tests/Architecture/folders.txt";

    private const string Core = "Core";
    private const string ModelContext = "Models/Context";

    /// <summary>These know nothing of language, whatever is listed before them.</summary>
    private static readonly string[] ProjectsOnCoreAlone = ["Execution", "MaxEnt"];

    private readonly List<string> _listed = [.. lines.Select(line => line.Trim()).Where(line => line != "" && line[0] != '#')];

    public IReadOnlyList<string> Listed => _listed;

    /// <summary>The model that a folder belongs to, such as <c>Models/WordSense</c>, or null.</summary>
    public static string? ModelOf(string folder) =>
        folder.Split('/') is ["Models", string name, ..] && !SourceTree.IsWithin(folder, ModelContext) ? $"Models/{name}" : null;

    public bool HasPlaceFor(string folder) => ModelOf(folder) is not null || _listed.Contains(folder);

    /// <summary>Why one folder may not refer to another, or null if it may. A missing folder is reported elsewhere.</summary>
    public string? ObjectionTo(string from, string to)
    {
        string? project = ProjectsOnCoreAlone.FirstOrDefault(name => SourceTree.IsWithin(from, name));
        if (project is not null && !SourceTree.IsWithin(to, project) && !SourceTree.IsWithin(to, Core))
        {
            return $"{project} may refer only to {Core}";
        }

        if (ModelOf(from) is string fromModel && ModelOf(to) is string toModel)
        {
            return fromModel == toModel ? null : "no model may refer to another";
        }

        bool isLater = HasPlaceFor(from) && HasPlaceFor(to) && RankOf(to) > RankOf(from);
        return isLater ? $"it comes later in {ListPath}" : null;
    }

    /// <summary>The models share one rank, between the last folder of their context and the next in the list.</summary>
    private double RankOf(string folder) =>
        ModelOf(folder) is null
            ? _listed.IndexOf(folder)
            : _listed.FindLastIndex(listed => SourceTree.IsWithin(listed, ModelContext)) + 0.5;
}
