using MtPrep.Core.Files;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Languages;
using MtPrep.Pipeline.Files;

namespace MtPrep.Pipeline.SentencePairing;

/// <summary>A file that one side's paths stand for.</summary>
/// <param name="Path">As the user would write it.</param>
/// <param name="NameStart">Where its name starts, which is all that follows the folder or the fixed part of a glob.</param>
/// <param name="IsInFolder">Whether the user named only its folder.</param>
/// <param name="Marks">All that may name a language in its path.</param>
internal sealed record FoundFile(string Path, int NameStart, bool IsInFolder, LanguageMark[] Marks)
{
    public string Name => Path[NameStart..];

    public string RealPath => field ??= ShellPath.Real(Path);

    public static FoundFile[] AllIn(IEnumerable<string> patterns, LanguageTag?[] named)
    {
        FoundFile Found(string path, int nameStart, bool isInFolder) =>
            new(path, nameStart, isInFolder, LanguageMark.In(path, named));

        IEnumerable<FoundFile> InFolder(string folder) =>
            from name in Folders.NamesIn(folder)
            let path = System.IO.Path.Join(folder, name)
            select Found(path, path.Length - name.Length, isInFolder: true);

        IEnumerable<FoundFile> Matching(string pattern)
        {
            int depth = pattern[Math.Max(pattern.AsSpan().IndexOfAny('*', '?'), 0)..].Count(IsSeparator);
            return InputFile.Expand([pattern])
                .Select(path => Found(path, StartOfLast(path == pattern ? 1 : depth + 1, path), isInFolder: false));
        }

        return [.. patterns.SelectMany(pattern => Folders.Exists(pattern) ? InFolder(pattern) : Matching(pattern))];
    }

    /// <summary>0 if its path does not name the language, and more the more exactly it does.</summary>
    public int Closeness(LanguageTag? language) =>
        language is null ? 0 : Marks.Select(mark => mark.Language.Closeness(language)).DefaultIfEmpty().Max();

    public string NameWithout(Func<LanguageMark, bool> isDropped, bool keepsSubtags = false)
    {
        IEnumerable<LanguageMark> inName =
            from mark in Marks
            where mark.Start >= NameStart && isDropped(mark)
            select mark with { Start = mark.Start - NameStart, WordEnd = mark.WordEnd - NameStart, End = mark.End - NameStart };
        return LanguageMark.Without(Name, inName, keepsSubtags);
    }

    private static bool IsSeparator(char c) => c == '/' || c == System.IO.Path.DirectorySeparatorChar;

    private static int StartOfLast(int segments, string path) =>
        Enumerable.Range(1, path.Length).Where(index => IsSeparator(path[index - 1])).Reverse().ElementAtOrDefault(segments - 1);
}
