using System.Xml.Linq;
using MtPrep.Documents.Docx.Package;

namespace MtPrep.Documents.Docx.Formatting;

/// <summary>Word takes the direction of writing from marks on paragraphs and runs, and not from their letters.</summary>
internal static class Direction
{
    private static readonly string[] LaterThanBidi =
    [
        "adjustRightInd", "snapToGrid", "spacing", "ind", "contextualSpacing", "mirrorIndents", "suppressOverlap", "jc",
        "textDirection", "textAlignment", "textboxTightWrap", "outlineLvl", "divId", "cnfStyle", "rPr", "sectPr", "pPrChange",
    ];

    /// <summary>By most of its letters. Null if it has none.</summary>
    public static bool? IsRightToLeft(string text)
    {
        int letters = text.Count(char.IsLetter);
        return letters == 0 ? null : text.Count(IsRightToLeftLetter) * 2 > letters;
    }

    public static void SetInParagraph(XElement paragraph, bool isRightToLeft)
    {
        if (paragraph.IsDrawing())
        {
            paragraph.EnsureFirst("pPr").SetAttributeValue("rtl", isRightToLeft ? "1" : "0");
        }
        else if (paragraph.IsWord())
        {
            Switch(paragraph.EnsureFirst("pPr").Ensure("bidi", LaterThanBidi.Contains), isRightToLeft);
        }
    }

    public static void SetInRun(XElement run, bool isRightToLeft)
    {
        if (!run.IsWord())
        {
            return;
        }

        XElement properties = run.EnsureFirst("rPr");
        static bool IsLater(string name) => name is "cs" or "em" or "lang" || ProofingLanguage.FollowsLanguage(name);
        Switch(properties.Ensure("rtl", IsLater), isRightToLeft);

        // Right-to-left text has its own settings for bold, italic and size.
        foreach (string name in isRightToLeft ? (string[])["b", "i", "sz"] : [])
        {
            properties.Child($"{name}Cs")?.Remove();
            XElement? setting = properties.Child(name);
            setting?.AddAfterSelf(new XElement(setting.Name.Namespace + $"{name}Cs", setting.Attributes()));
        }
    }

    /// <summary>The blocks from Hebrew to Arabic Extended, and their presentation forms.</summary>
    private static bool IsRightToLeftLetter(char c) =>
        c is (>= '\u0590' and <= '\u08FF') or (>= '\uFB1D' and <= '\uFEFC') && char.IsLetter(c);

    private static void Switch(XElement toggle, bool isOn) =>
        toggle.SetAttributeValue(toggle.Name.Namespace + "val", isOn ? null : "0");
}
