using MtPrep.Corpora.Languages;

namespace MtPrep.Pipeline.SentencePairing;

/// <summary>Finds each file's translation by its name, in which either side's language may stand.</summary>
internal sealed class NameMatcher(LanguageTag? sourceLanguage, LanguageTag? targetLanguage)
{
    /// <summary>The language that most of a side's paths name, and fewer of the other side's.</summary>
    public static LanguageTag? LanguageOf(FoundFile[] side, FoundFile[] other)
    {
        static FoundFile[] OnlyIn(FoundFile[] files, FoundFile[] others) =>
            [.. files.ExceptBy(others.Select(file => file.RealPath), file => file.RealPath)];

        FoundFile[] own = OnlyIn(side, other) is [_, ..] onlyOwn ? onlyOwn : side;
        FoundFile[] others = OnlyIn(other, side);
        return LanguageTag.Parse(Leading(own, others, tag => tag.Standard ?? tag.Code) ?? Leading(own, others, tag => tag.Code));
    }

    /// <summary>
    /// A file that both sides have found goes to the side that named the nearer folder, or else to that of its language. If it
    /// names neither language, it goes to the side whose own is named less often.
    /// </summary>
    public (FoundFile[] Sources, FoundFile[] Targets) Separate(FoundFile[] sources, FoundFile[] targets)
    {
        int Named(FoundFile[] files, LanguageTag? language) => files.Count(file => file.Closeness(language) > 0);
        bool unnamedAreSources = Named(sources, sourceLanguage) <= Named(targets, targetLanguage);
        bool IsSource(FoundFile asSource, FoundFile asTarget) =>
            (
                asTarget.Name.Length - asSource.Name.Length,
                Claim(asSource, sourceLanguage).CompareTo(Claim(asTarget, targetLanguage))
            )
                switch
            {
                (0, 0) => unnamedAreSources,
                (0, int byLanguage) => byLanguage > 0,
                (int byFolder, _) => byFolder > 0,
            };

        Dictionary<string, bool> isSource = sources.DistinctBy(file => file.RealPath)
            .Join(targets.DistinctBy(file => file.RealPath), file => file.RealPath, file => file.RealPath,
                (source, target) => (source.RealPath, IsSource(source, target)))
            .ToDictionary();
        return (
            [.. sources.Where(file => isSource.GetValueOrDefault(file.RealPath, true))],
            [.. targets.Where(file => !isSource.GetValueOrDefault(file.RealPath, false))]
        );
    }

    /// <summary>Without <c>ch01.es.html</c>, if the side's language is English and it has <c>ch01.en.html</c>.</summary>
    public static FoundFile[] WithoutOtherLanguages(FoundFile[] files, LanguageTag? language)
    {
        HashSet<string> own =
        [
            .. from file in files
               from mark in file.Marks
               where language?.Fits(mark.Language) == true
               select file.NameWithout(other => other == mark),
        ];
        bool IsOther(FoundFile file) =>
            file.Closeness(language) == 0
            && file.Marks.Any(mark => mark.Start >= file.NameStart && own.Contains(file.NameWithout(other => other == mark)));
        return [.. files.Where(file => !IsOther(file))];
    }

    /// <summary>
    /// In the order of the sources. Names are compared ever more loosely, and an ambiguous one matches nothing.
    /// </summary>
    public (FoundFile Source, FoundFile Target)[] Match(FoundFile[] sources, FoundFile[] targets)
    {
        Func<FoundFile, string>[] keys =
        [
            file => file.NameWithout(IsEitherLanguage, keepsSubtags: true),
            file => file.NameWithout(IsEitherLanguage),
            file => file.Name,
            file => (file with { Path = Path.ChangeExtension(file.Path, null) })
                .NameWithout(
                    mark => IsEitherLanguage(mark) && mark.End <= file.Path.Length - Path.GetExtension(file.Path).Length
                ),
        ];
        Dictionary<FoundFile, FoundFile> partners = [];
        foreach (Func<FoundFile, string> key in keys)
        {
            Dictionary<string, FoundFile> free = BestByKey(targets.Except(partners.Values), key, targetLanguage);
            foreach ((string name, FoundFile source) in BestByKey(sources.Except(partners.Keys), key, sourceLanguage))
            {
                if (free.TryGetValue(name, out FoundFile? target))
                {
                    partners[source] = target;
                }
            }
        }

        return [.. sources.Where(partners.ContainsKey).Select(source => (source, partners[source]))];
    }

    /// <summary>Of equals, the last in the path.</summary>
    private static string? Leading(FoundFile[] own, FoundFile[] others, Func<LanguageTag, string> spell)
    {
        Dictionary<string, double> Shares(FoundFile[] files) =>
            files.SelectMany(file => file.Marks.Select(mark => spell(mark.Language)).Distinct())
                .CountBy(tag => tag)
                .ToDictionary(count => count.Key, count => (double)count.Value / files.Length);

        Dictionary<string, double> inOthers = Shares(others);
        IEnumerable<string> best =
            from share in Shares(own).Reverse()
            let lead = share.Value - inOthers.GetValueOrDefault(share.Key)
            where lead > 0.5
            orderby lead descending
            select share.Key;
        return best.FirstOrDefault();
    }

    /// <summary>The mark nearest to the end of the path decides, and then the closer one.</summary>
    private static (int End, int Closeness) Claim(FoundFile file, LanguageTag? language) =>
        file.Marks.Where(mark => language?.Fits(mark.Language) == true)
            .Select(mark => (mark.End, mark.Language.Closeness(language!)))
            .LastOrDefault();

    /// <summary>Of namesakes, the one whose name is closest to the language, if there is only one such.</summary>
    private static Dictionary<string, FoundFile> BestByKey(
        IEnumerable<FoundFile> files, Func<FoundFile, string> key, LanguageTag? language)
    {
        int Closeness(FoundFile file) => Claim(file, language) is var claim && claim.End > file.NameStart ? claim.Closeness : 0;
        return files.GroupBy(key, (_, namesakes) => namesakes.GroupBy(Closeness).MaxBy(best => best.Key)!.ToArray())
            .Where(best => best.Length == 1)
            .ToDictionary(best => key(best[0]), best => best[0]);
    }

    private bool IsEitherLanguage(LanguageMark mark) =>
        mark.Language.Code == sourceLanguage?.Code || mark.Language.Code == targetLanguage?.Code;
}
