using System.Xml.Linq;
using MtPrep.Documents.Docx.Package;

namespace MtPrep.Documents.Docx.Paragraphs;

/// <summary>Which fields show the document's own words. It remembers the other kinds that showed any, for a warning.</summary>
internal sealed class FieldRules
{
    /// <summary>Fewer are likely a page number in Roman numerals, or the label of a list.</summary>
    private const int LeastLettersToMention = 5;

    private readonly SortedSet<string> _leftAlone = new(StringComparer.Ordinal);

    public IReadOnlyCollection<string> LeftAlone => _leftAlone;

    /// <summary>The first word of its instruction.</summary>
    public static string NameIn(string instruction) =>
        string.Concat(instruction.TrimStart().TakeWhile(char.IsAsciiLetter)).ToUpperInvariant();

    /// <summary>
    /// Contents and cross-references repeat words that are translated elsewhere. Word shows the stored copy until the field is
    /// updated, so that is translated too.
    /// </summary>
    public static bool HasWords(string name) =>
        name is "HYPERLINK" or "TOC" or "REF" or "STYLEREF" or "TITLE" or "INDEX" or "FORMTEXT" or "INCLUDETEXT";

    /// <summary>Such as an entry for the index.</summary>
    public static bool IsUnseen(string name) => name is "XE" or "TC" or "TA" or "RD" or "SET" or "PRIVATE" or "ADVANCE";

    public bool Translates(XElement simpleField)
    {
        string name = NameIn(simpleField.Setting("instr") ?? "");
        NoteResult(name, simpleField.Value);
        return HasWords(name);
    }

    public void NoteResult(string name, string text)
    {
        if (!HasWords(name) && text.Count(char.IsLetter) >= LeastLettersToMention)
        {
            _leftAlone.Add(name == "" ? "unnamed" : name);
        }
    }
}
