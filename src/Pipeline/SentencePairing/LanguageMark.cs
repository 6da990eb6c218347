using System.Text.RegularExpressions;
using MtPrep.Corpora.Languages;

namespace MtPrep.Pipeline.SentencePairing;

/// <summary>
/// A part of a path that may name a language, as in <c>ch01.en.html</c>, <c>ch01_en</c> or <c>pt-BR/ch01.html</c>. It may also be
/// a word, as in <c>how-to.html</c>.
/// </summary>
/// <param name="Language">What it would name.</param>
/// <param name="Start">Where it is in the path.</param>
/// <param name="WordEnd">Where it ends without any script and region.</param>
/// <param name="End">Where it ends with them.</param>
internal sealed partial record LanguageMark(LanguageTag Language, int Start, int WordEnd, int End)
{
    /// <summary>A language that the user has <paramref name="named"/> is found even if it is not listed.</summary>
    public static LanguageMark[] In(string path, IEnumerable<LanguageTag?> named) =>
    [
        .. from match in WordWithSubtags().Matches(path)
           let wordEnd = match.Index + match.Length
           let end = wordEnd + match.Groups["subtags"].Length
           let language = LanguageTag.Parse(path[match.Index..end])
           where language is not null && (language.IsCertain || named.Any(tag => tag?.Code == language.Code))
           select new LanguageMark(language, match.Index, wordEnd, end),
    ];

    /// <summary>The path without some of its marks, and without the separators that would show where they stood.</summary>
    public static string Without(string path, IEnumerable<LanguageMark> marks, bool keepsSubtags = false)
    {
        char[] rest = [.. path];
        foreach (LanguageMark mark in marks)
        {
            rest.AsSpan(mark.Start..(keepsSubtags ? mark.WordEnd : mark.End)).Fill('.');
        }

        return Separators().Replace(new string(rest), ".").Trim('.');
    }

    /// <summary>Whether it is a folder's whole name, or stands between dots, as no mere word would.</summary>
    public bool IsSetApartIn(string path) =>
        (Start == 0 || path[Start - 1] is '.' or '/' or '\\') && (End == path.Length || path[End] is '.' or '/' or '\\');

    [GeneratedRegex("""
        (?<![\p{L}\d]) \p{L}+
        (?= (?<subtags> (?:[-_][A-Z][a-z]{3} | [-_]han[st])? (?:[-_](?:[A-Za-z]{2}|419))? ) (?![\p{L}\d]) )
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex WordWithSubtags();

    [GeneratedRegex(@"[-_./\\ ()\[\]]+")]
    private static partial Regex Separators();
}
