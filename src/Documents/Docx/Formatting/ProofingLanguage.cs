using System.Xml.Linq;
using MtPrep.Corpora.Languages;
using MtPrep.Documents.Docx.Package;

namespace MtPrep.Documents.Docx.Formatting;

/// <summary>The language in which Word checks spelling, hyphenates and chooses fonts.</summary>
internal sealed class ProofingLanguage(string tag)
{
    /// <summary>A run has three languages, each for some scripts.</summary>
    private readonly string _setting = LanguageTag.Parse(tag)?.Code switch
    {
        "zh" or "ja" or "ko" => "eastAsia",
        "ar" or "dv" or "fa" or "he" or "ps" or "sd" or "ug" or "ur" or "yi" => "bidi",
        "bn" or "gu" or "hi" or "km" or "kn" or "lo" or "ml" or "mr" or "ne" or "pa" or "si" or "ta" or "te" or "th" => "bidi",
        _ => "val",
    };

    public string Tag => tag;

    public static bool FollowsLanguage(string property) =>
        property is "eastAsianLayout" or "specVanish" or "oMath" or "rPrChange";

    public void SetInRun(XElement run)
    {
        XElement properties = run.EnsureFirst("rPr");
        if (run.IsWord())
        {
            Set(properties.Ensure("lang", FollowsLanguage));
        }
        else
        {
            properties.SetAttributeValue("lang", tag);
        }
    }

    /// <summary>For what is typed later.</summary>
    public void SetInStyles(XElement styles)
    {
        foreach (XElement language in styles.Descendants(styles.Name.Namespace + "lang"))
        {
            Set(language);
        }
    }

    private void Set(XElement language) => language.SetAttributeValue(language.Name.Namespace + _setting, tag);
}
