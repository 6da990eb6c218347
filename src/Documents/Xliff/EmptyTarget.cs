using System.Xml.Linq;
using MtPrep.Corpora.Formats.Localization;

namespace MtPrep.Documents.Xliff;

/// <summary>A place that awaits a translation.</summary>
/// <param name="Owner">A <c>trans-unit</c> of XLIFF 1.2, or a <c>segment</c> of XLIFF 2.</param>
/// <param name="Source">The element whose content is translated.</param>
/// <param name="Target">The element that takes the translation, or null if one must be added after the source.</param>
internal sealed record EmptyTarget(XElement Owner, XElement Source, XElement? Target)
{
    public static IEnumerable<EmptyTarget> In(XElement unit) =>
        (unit.Name.LocalName == "unit" ? Children(unit, "segment") : [unit]).SelectMany(Of).Where(it => !IsBlank(it.Source));

    /// <summary>A code is content, but the mark of a segment is not.</summary>
    public static bool IsBlank(XElement element) =>
        string.IsNullOrWhiteSpace(element.Value) && element.Descendants().All(XliffUnit.IsSegment);

    private static IEnumerable<XElement> Children(XElement parent, string name) => parent.Elements(parent.Name.Namespace + name);

    /// <summary>If a target of XLIFF 1.2 has the marks of its segments already, each is filled by itself.</summary>
    private static IEnumerable<EmptyTarget> Of(XElement owner)
    {
        XElement? source = Children(owner, "seg-source").Concat(Children(owner, "source")).FirstOrDefault();
        XElement? target = Children(owner, "target").FirstOrDefault();
        EmptyTarget[] segments =
        [
            .. from mark in XliffUnit.SegmentMarks(target is null ? [] : [target])
               join original in XliffUnit.SegmentMarks(source is null ? [] : [source]).DistinctBy(XliffUnit.IdOf)
                   on XliffUnit.IdOf(mark) equals XliffUnit.IdOf(original)
               select new EmptyTarget(owner, original, mark),
        ];
        return segments is not [] ? segments.Where(segment => !segment.Target!.HasElements && IsBlank(segment.Target))
            : source is not null && (target is null || IsBlank(target)) ? [new EmptyTarget(owner, source, target)]
            : [];
    }
}
