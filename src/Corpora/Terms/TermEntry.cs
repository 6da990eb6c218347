using System.Text.RegularExpressions;
using MtPrep.Core.Errors;

namespace MtPrep.Corpora.Terms;

/// <summary>A term of a glossary and its translations, the preferred one first.</summary>
internal sealed partial record TermEntry(string Source, string[] Targets, Location Location)
{
    /// <summary>Puts each text on one line, and leaves out blank translations.</summary>
    public static TermEntry Of(string source, IEnumerable<string> targets, Location location) =>
        new(Tidy(source), [.. targets.Select(Tidy).Where(target => target != "")], location);

    /// <summary>A no-break space is part of a term's spelling, and stays.</summary>
    private static string Tidy(string text) => Blanks().Replace(text, " ").Trim();

    [GeneratedRegex(@"[ \p{Cc}]+")]
    private static partial Regex Blanks();
}
