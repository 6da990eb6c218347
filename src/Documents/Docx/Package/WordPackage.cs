using System.IO.Compression;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using MtPrep.Corpora.Formats.Tables;

namespace MtPrep.Documents.Docx.Package;

/// <summary>An XML file in the archive.</summary>
internal sealed class Part(ZipArchiveEntry member, XDocument xml)
{
    public ZipArchiveEntry Member => member;

    public XElement Root => xml.Root!;

    public bool IsChanged { get; set; }

    public void WriteTo(Stream stream)
    {
        var settings = new XmlWriterSettings { Encoding = new UTF8Encoding(), NewLineHandling = NewLineHandling.Entitize };
        using var writer = XmlWriter.Create(stream, settings);
        xml.Save(writer);
    }
}

/// <summary>The parts of a docx file. They are found by their relationships, as the format does not fix their names.</summary>
internal sealed class WordPackage(WordArchive archive, string fileName)
{
    private readonly PartParser _parser = new(fileName);
    private readonly Dictionary<ZipArchiveEntry, Part> _parts = [];

    private readonly ILookup<string, ZipArchiveEntry> _members =
        archive.Members.ToLookup(member => Uri.UnescapeDataString(NameOf(member)), StringComparer.OrdinalIgnoreCase);

    public IEnumerable<Part> PartsRead => _parts.Values;

    /// <summary>Null if it is missing, which Word forgives for most.</summary>
    public Part? Read(PartLink? link) => link is null ? null : Read(link.Part);

    /// <summary>Null stands for the file itself. A link to another file has no part.</summary>
    public PartLink[] LinksFrom(Part? part)
    {
        var source = new Uri($"part:///{(part is null ? "" : NameOf(part.Member))}");
        string Resolve(string? target) =>
            Uri.TryCreate(source, target?.Replace('\\', '/'), out Uri? found) ? found.LocalPath.TrimStart('/') : "";

        return
        [
            .. from link in Read(Resolve($"_rels/{source.Segments[^1].TrimStart('/')}.rels"))?.Root.Elements() ?? []
            let isExternal = link.Attribute("TargetMode")?.Value == "External"
            select new PartLink(
                link.Attribute("Id")?.Value,
                Path.GetFileName(link.Attribute("Type")?.Value ?? ""),
                isExternal ? "" : Resolve(link.Attribute("Target")?.Value)
            ),
        ];
    }

    /// <summary>Null if no part has changed.</summary>
    public byte[]? Pack()
    {
        Part[] changed = [.. PartsRead.Where(part => part.IsChanged)];
        return changed is []
            ? null
            : archive.With(changed.ToDictionary(part => part.Member, Action<Stream> (part) => part.WriteTo));
    }

    private static string NameOf(ZipArchiveEntry member) => member.FullName.Replace('\\', '/').TrimStart('/');

    private Part? Read(string name)
    {
        if (name == "" || _members[name].LastOrDefault() is not { } member)
        {
            return null;
        }

        return _parts.GetValueOrDefault(member)
            ?? (_parts[member] = new Part(member, _parser.Parse(name, member.Length, () => archive.Open(member))));
    }
}
