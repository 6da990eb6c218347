using System.Globalization;
using System.Xml.Linq;
using MtPrep.Documents.Docx.Package;

namespace MtPrep.Documents.Docx;

/// <summary>What must change outside the words once they have.</summary>
internal static class Repairs
{
    /// <summary>
    /// Word fills a bound content control from the document's data whenever it opens the file, which would bring the source back.
    /// The title is translated in the data too, so a control that shows it stays bound.
    /// </summary>
    public static void Unbind(IEnumerable<XElement> translated)
    {
        HashSet<XElement> controls =
        [
            .. translated.SelectMany(place => place.Ancestors().Concat(place.Descendants())).Where(element => element.Is("sdt")),
        ];
        controls
            .SelectMany(control => control.Child("sdtPr")?.Elements() ?? [])
            .Where(setting => setting.Is("dataBinding") && !IsBoundToTitle(setting))
            .Remove();
    }

    /// <summary>A tracked change that was divided among several runs needs an id for each.</summary>
    public static void RenumberChanges(Part[] parts)
    {
        XAttribute[] ids =
        [
            .. from part in parts
            from element in part.Root.Descendants()
            where element.HasAttributes && element.IsWord()
            let id = element.Attribute(element.Name.Namespace + "id")
            where id is not null
            select id,
        ];
        HashSet<string> taken = [.. ids.Select(id => id.Value)];
        HashSet<(XDocument?, string)> seen = [];
        int next = 0;
        foreach (XAttribute id in ids.Where(id => IsDivisible(id.Parent!) && !seen.Add((id.Document, id.Value))))
        {
            while (!taken.Add(id.Value))
            {
                id.Value = (++next).ToString(CultureInfo.InvariantCulture);
            }
        }
    }

    private static bool IsBoundToTitle(XElement binding) =>
        binding.Setting("xpath") is { } path
        && path.Contains("coreProperties", StringComparison.Ordinal) && path.Contains(":title", StringComparison.Ordinal);

    private static bool IsDivisible(XElement change) => change.Name.LocalName is "ins" or "moveTo" or "rPrChange";
}
