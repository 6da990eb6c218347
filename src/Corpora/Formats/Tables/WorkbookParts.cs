using System.Xml;
using System.Xml.Linq;
using MtPrep.Corpora.Containers;
using MtPrep.Corpora.Formats.Localization;

namespace MtPrep.Corpora.Formats.Tables;

/// <summary>A relationship between two parts of a workbook, with the last word of its type, such as <c>styles</c>.</summary>
internal sealed record PartLink(string? Id, string Type, string Part);

/// <summary>
/// The XML files in a workbook's archive. Names lose their namespace, which differs in the strict form of xlsx.
/// The Open XML SDK would not do: it refuses a workbook with a link to a missing part, and deep nesting overflows its stack.
/// </summary>
internal sealed class WorkbookParts(Archive archive)
{
    private readonly ILookup<string, Member> _members =
        archive.Members.ToLookup(member => Uri.UnescapeDataString(member.Name), StringComparer.OrdinalIgnoreCase);

    public Member? Find(string part) => _members[part].LastOrDefault();

    /// <summary>The empty name stands for the workbook's file itself.</summary>
    public PartLink[] LinksFrom(string part)
    {
        string Resolve(string target) => new Uri(new Uri($"part:///{part}"), target).LocalPath.TrimStart('/');
        return
        [
            .. from link in Elements(Resolve($"_rels/{Path.GetFileName(part)}.rels"), "Relationships", "Relationship")
            where link.Attribute("TargetMode")?.Value != "External"
            let type = Path.GetFileName(link.Attribute("Type")!.Value)
            select new PartLink(link.Attribute("Id")?.Value, type, Resolve(link.Attribute("Target")!.Value)),
        ];
    }

    /// <summary>Streams the elements at the end of a path of names from the root. A missing part has none.</summary>
    public IEnumerable<XElement> Elements(string part, params string[] path)
    {
        if (Find(part) is not { } member)
        {
            yield break;
        }

        using UnpackedFile file = archive.Open(member);
        var settings = new XmlReaderSettings { CheckCharacters = false, IgnoreComments = true };
        using var xml = XmlReader.Create(file.Bytes, settings);
        int matched = 0;
        while (xml.Read())
        {
            matched = Math.Min(matched, xml.Depth);
            bool isOnPath = xml.NodeType == XmlNodeType.Element && xml.Depth == matched && xml.LocalName == path[matched];
            if (isOnPath && ++matched == path.Length)
            {
                yield return Load(xml);
            }
        }
    }

    /// <summary>Drops namespaces, and limits the depth: <c>XElement.Load</c> takes time in its square.</summary>
    private static XElement Load(XmlReader xml)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(xml.Depth, XmlSource.MaxDepth);
        var element = new XElement(xml.LocalName);
        bool isEmpty = xml.IsEmptyElement;
        while (xml.MoveToNextAttribute())
        {
            element.SetAttributeValue(xml.LocalName, xml.Value);
        }

        while (!isEmpty && xml.Read() && xml.NodeType != XmlNodeType.EndElement)
        {
            element.Add(xml.NodeType == XmlNodeType.Element ? Load(xml) : xml.Value);
        }

        return element;
    }
}
