using MtPrep.Core.Files;
using MtPrep.Text.Unicode;

namespace MtPrep.Corpora.Languages;

/// <summary>
/// The codes of ISO 639 and ISO 15924, and each language's name in English, in French and in itself. A macrolanguage also goes by
/// the code of its standard form, as Arabic does by <c>arb</c>. The runtime knows none of these without ICU.
/// </summary>
internal static class LanguageNames
{
    private static readonly Dictionary<string, string> CodeByName = ReadNames();
    private static readonly HashSet<string> Scripts =
    [
        .. EmbeddedFile.Read(typeof(LanguageNames), "scripts.txt").Split(' ', '\n'),
    ];

    /// <summary>The shortest code of a folded name or code; null if it is not listed.</summary>
    public static string? CodeOf(string name) => CodeByName.GetValueOrDefault(name);

    /// <summary>It follows the codes in a language's line. One of three letters, such as Lao, is taken for a code.</summary>
    public static string? EnglishNameOf(string code) =>
        Lines().FirstOrDefault(names => names[0] == code)?.FirstOrDefault(name => name.Length > 3) is [char first, .. var rest]
            ? char.ToUpperInvariant(first) + rest
            : null;

    public static string? ScriptOf(string word) =>
        word switch
        {
            "simplified" => "hans",
            "traditional" => "hant",
            "latin" => "latn",
            "cyrillic" => "cyrl",
            _ => Scripts.Contains(word) ? word : null,
        };

    private static IEnumerable<string[]> Lines() =>
        EmbeddedFile.Read(typeof(LanguageNames), "languages.txt").TrimEnd().Split('\n').Select(line => line.Split('|'));

    private static Dictionary<string, string> ReadNames()
    {
        Dictionary<string, string> codes = [];
        foreach (string[] names in Lines())
        {
            Array.ForEach(names, name => codes[Folding.Fold(name)] = names[0]);
        }

        return codes;
    }
}
