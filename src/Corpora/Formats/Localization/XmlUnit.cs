using System.Text;
using System.Xml.Linq;
using MtPrep.Core.Errors;
using MtPrep.Corpora.Records;
using MtPrep.Text.Markup;

namespace MtPrep.Corpora.Formats.Localization;

/// <summary>A translation unit, parsed and as it is <paramref name="written"/> from its <paramref name="start"/> on.</summary>
internal sealed class XmlUnit(XElement element, string written, XmlPlace start, Location location)
{
    public XElement Element => element;

    private Code[] Codes => field ??= CodeLexer.Read(written).Codes;

    private Dictionary<int, int> CodeByOffset =>
        field ??= Codes.Index().ToDictionary(code => code.Item.Start, code => code.Index);

    /// <summary>For each line, the offset of its first column, which for the first line lies before the unit.</summary>
    private List<int> LineStarts => field ??= FindLineStarts();

    /// <summary>Null if neither side has an inline element. Most readers want only the text, so this work waits.</summary>
    public Lazy<MarkedPair>? Marked(XElement[] sources, XElement[] targets) =>
        sources.Concat(targets).Any(side => side.HasElements)
            ? new(() => new MarkedPair(string.Join(' ', sources.Select(ContentOf)), string.Join(' ', targets.Select(ContentOf))))
            : null;

    private List<int> FindLineStarts()
    {
        List<int> starts = [1 - start.Column];
        for (int offset = 0; XmlPlace.LineLength(written.AsSpan(offset)) is int length and > 0;)
        {
            starts.Add(offset += length);
        }

        return starts;
    }

    /// <summary>As it is written, except that CDATA becomes escaped text.</summary>
    private string ContentOf(XElement segment)
    {
        var place = XmlPlace.OfTag(segment);
        int offset = place.Line < start.Line ? -1 : LineStarts[place.Line - start.Line] + place.Column - 1;
        if (!CodeByOffset.TryGetValue(offset, out int index))
        {
            throw location.Error($"an entity holds a whole <{segment.Name.LocalName}>. Write it out in the entity's place.");
        }

        var content = new StringBuilder();
        (int copied, int end) = (Codes[index].End, Codes[index].Partner?.Start ?? Codes[index].End);
        foreach (Code code in Codes.Skip(index + 1).TakeWhile(code => code.End <= end))
        {
            if (code.Written.StartsWith(TagReader.CharacterData, StringComparison.Ordinal))
            {
                string text = code.Written[TagReader.CharacterData.Length..^"]]>".Length];
                content.Append(written.AsSpan(copied..code.Start)).Append(CharacterReferences.EscapeAll(text));
                copied = code.End;
            }
        }

        return content.Append(written.AsSpan(copied..end)).ToString();
    }
}
