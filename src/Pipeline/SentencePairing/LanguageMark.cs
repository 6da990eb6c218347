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
    public static LanguageMark[] In(string path, IEnumerable<LanguageTag?> named)
    {
        List<LanguageMark> marks = [];
        foreach (Match word in WordWithSubtags().Matches(path).Where(word => marks is [] || word.Index >= marks[^1].End))
        {
            int wordEnd = word.Index + word.Length;
            Group region = word.Groups["region"];
            int end = wordEnd + word.Groups["script"].Length + (IsRegion(region.Value, word.Value) ? region.Length + 1 : 0);
            if (LanguageTag.Parse(path[word.Index..end]) is { } language
                && (language.IsCertain || named.Any(tag => tag?.Code == language.Code)))
            {
                marks.Add(new LanguageMark(language, word.Index, wordEnd, end));
            }
        }

        return [.. marks];
    }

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

    /// <summary>In <c>how-to-fr</c> the last part is a language, but in <c>pt-br</c> it is not Breton.</summary>
    private static bool IsRegion(string subtag, string language) =>
        subtag != ""
        && (LanguageNames.CodeOf(subtag) is null || subtag == language || subtag is "ar" or "be" or "br" or "ca" or "ch" or "tw");

    [GeneratedRegex("""
        (?<![\p{L}\d]) \p{L}+
        (?= (?<script> [-_](?:Latn|Cyrl|Arab|[Hh]an[st]) )? (?: [-_](?<region>[A-Za-z]{2}|419) )? (?![\p{L}\d]) )
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex WordWithSubtags();

    [GeneratedRegex(@"[-_./\\ ()\[\]]+")]
    private static partial Regex Separators();
}
