using MtPrep.Corpora.Languages;
using MtPrep.Documents.Files;

namespace MtPrep.Documents.Localization;

/// <summary>The language that a localization file names for its targets.</summary>
internal static class DeclaredLanguage
{
    /// <summary>The user's language, or null if the declared one stays. Earlier translations are never given another.</summary>
    public static string? Replacement(DocumentFile file, string? declared, bool hasTranslations)
    {
        var (wanted, named) = (LanguageTag.Parse(file.TargetLanguage), LanguageTag.Parse(declared));
        if (wanted is null || named is null || (!hasTranslations && !named.Fits(wanted)))
        {
            return file.TargetLanguage;
        }

        if (!named.Fits(wanted))
        {
            file.Monitor.Warn(
                $"{file.Name}: its translations are in {named}, the new ones in {wanted}. Check `target_language`.");
        }

        return null;
    }
}
