using System.Globalization;
using System.Xml.Linq;
using MtPrep.Documents.Content;
using MtPrep.Documents.Docx.Package;

namespace MtPrep.Documents.Docx.Paragraphs;

/// <summary>A large first letter. Word keeps it in a paragraph of its own, before the one with the rest of its word.</summary>
internal sealed class DropCap
{
    private readonly XElement[] _texts;
    private readonly string _letters;

    private DropCap(XElement[] texts) => (_texts, _letters) = (texts, string.Concat(texts.Select(text => text.Value)));

    /// <summary>Null if the paragraph is not one.</summary>
    public static DropCap? In(XElement paragraph) =>
        paragraph.Child("pPr")?.Child("framePr")?.Setting("dropCap") is "drop" or "margin"
        && paragraph.ElementsAfterSelf().FirstOrDefault()?.Name == paragraph.Name
        && paragraph.Descendants(paragraph.Name.Namespace + "t").ToArray() is [_, ..] texts
            ? new DropCap(texts)
            : null;

    public Inline[] Before(Inline[] rest)
    {
        int first = Array.FindIndex(rest, inline => inline.Kind != InlineKind.Opening);
        return first >= 0 && rest[first].IsWords
            ? [.. rest[..first], Inline.Words(_letters + rest[first].Text), .. rest[(first + 1)..]]
            : [Inline.Words(_letters), .. rest];
    }

    /// <summary>Takes as many letters as it had from the first word, with any marks before them, and returns the rest.</summary>
    public Inline[] TakeFrom(Inline[] translation)
    {
        int first =
            Array.FindIndex(translation, inline => inline.Kind == InlineKind.Kept || !string.IsNullOrWhiteSpace(inline.Text));
        string words = first >= 0 && translation[first].IsWords ? translation[first].Text.TrimStart() : "";
        int length = 0;
        for (int left = _letters.Count(char.IsLetterOrDigit); left > 0 && length < words.Length && words[length] != ' ';)
        {
            left -= char.IsLetterOrDigit(words, length) ? 1 : 0;
            length += StringInfo.GetNextTextElementLength(words, length);
        }

        foreach ((int index, XElement text) in _texts.Index())
        {
            text.Value = index == 0 ? OfficeXml.Writable(words[..length]) : "";
        }

        return length == 0
            ? translation
            : [.. translation[..first], Inline.Words(words[length..]), .. translation[(first + 1)..]];
    }
}
