using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace MtPrep.Tests;

/// <summary>A project, by its path relative to <c>src</c>.</summary>
internal sealed class ProjectFile(string root, string path)
{
    public string Folder => SourceTree.FolderOf(path);

    private string FullPath => Normalize(Path.Combine(root, path));

    /// <summary>The projects that a <c>ProjectReference</c> names, by path or by wildcard, and where it does so.</summary>
    public IEnumerable<(string Place, ProjectFile Target)> ReferencesAmong(IReadOnlyList<ProjectFile> projects)
    {
        foreach (XElement reference in XDocument.Load(FullPath, LoadOptions.SetLineInfo).Descendants("ProjectReference"))
        {
            string place = $"src/{path}:{((IXmlLineInfo)reference).LineNumber}";
            IEnumerable<ProjectFile> included = Matching(reference.Attribute("Include"), projects);
            IEnumerable<ProjectFile> excluded = Matching(reference.Attribute("Exclude"), projects);
            foreach (ProjectFile target in included.Except(excluded))
            {
                yield return (place, target);
            }
        }
    }

    private static string Normalize(string path) => Path.GetFullPath(path.Replace('\\', '/')).Replace('\\', '/');

    private IEnumerable<ProjectFile> Matching(XAttribute? patterns, IReadOnlyList<ProjectFile> projects)
    {
        string[] globs = patterns?.Value.Split(';', StringSplitOptions.TrimEntries) ?? [];
        Assert.False(globs.Any(glob => glob.Contains("$(")), $"src/{path}: name referenced projects without MSBuild properties.");
        return globs.Select(ToRegex).SelectMany(regex => projects.Where(project => regex.IsMatch(project.FullPath)));
    }

    /// <summary>As in MSBuild, <c>*</c> stays within one name and <c>**</c> crosses folders.</summary>
    private Regex ToRegex(string glob)
    {
        string literal = Regex.Escape(Normalize(Path.Combine(root, Folder, glob)));
        string pattern = literal.Replace(@"\*\*/", "(.+/)?").Replace(@"\*\*", ".+").Replace(@"\*", "[^/]*");
        return new Regex($"^{pattern}$");
    }
}
