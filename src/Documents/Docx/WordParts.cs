using MtPrep.Corpora.Formats.Tables;
using MtPrep.Documents.Docx.Package;

namespace MtPrep.Documents.Docx;

/// <summary>The parts of a document that translation reads, by their roles.</summary>
internal sealed class WordParts
{
    /// <summary>The types of relationship that lead to text, in reading order.</summary>
    private static readonly string[] TextTypes =
    [
        "footnotes", "endnotes", "header", "footer", "comments", "numbering",
        "diagramData", "diagramDrawing", "chart", "chartEx", "chartUserShapes",
    ];

    private static readonly string[] EmbeddedTypes = ["oleObject", "package", "aFChunk", "subDocument"];

    private readonly List<Part> _withText;

    public WordParts(WordPackage package, string fileName)
    {
        Part? Find(PartLink[] links, string type) => package.Read(Array.Find(links, link => link.Type == type));

        PartLink[] fromFile = package.LinksFrom(part: null);
        Main = Find(fromFile, "officeDocument") switch
        {
            { } main when main.Root.IsWord() => main,
            { } other when other.Root.Is("workbook") => throw WordArchive.NotWord(fileName, "a workbook, whatever its name"),
            { } other when other.Root.Is("presentation") =>
                throw WordArchive.NotWord(fileName, "a presentation, whatever its name"),
            _ => throw WordArchive.NotWord(fileName, "a zip archive with no Word document in it"),
        };
        Styles = Find(package.LinksFrom(Main), "styles");
        Properties = Find(fromFile, "core-properties");
        IsSigned = Array.Exists(fromFile, link => link.Type == "origin");
        _withText = [Main];
        FollowLinks(package);
    }

    public Part Main { get; }

    public Part? Styles { get; }

    public Part? Properties { get; }

    public IEnumerable<Part> WithText => Properties is null ? _withText : _withText.Union([Properties]);

    /// <summary>Objects of other programs, and documents that Word merges in when it opens this one.</summary>
    public int EmbeddedFiles { get; private set; }

    public bool HasCharts { get; private set; }

    public bool IsSigned { get; }

    private void FollowLinks(WordPackage package)
    {
        HashSet<Part> seen = [Main];
        for (int next = 0; next < _withText.Count; next++)
        {
            ILookup<string, PartLink> links = package.LinksFrom(_withText[next]).ToLookup(link => link.Type);
            _withText.AddRange(TextTypes.SelectMany(type => links[type]).Select(package.Read).OfType<Part>().Where(seen.Add));
            HasCharts |= links.Contains("chart") || links.Contains("chartEx");
            if (_withText[next].Root.IsWord())
            {
                EmbeddedFiles += EmbeddedTypes.Sum(type => links[type].Count());
            }
        }
    }
}
