using MtPrep.Core.Errors;
using MtPrep.Corpora.Containers;
using MtPrep.Corpora.Formats.Tables;
using MtPrep.Corpora.Languages;
using MtPrep.Corpora.Records;

namespace MtPrep.Corpora.Formats;

/// <summary>
/// Finds the members of an archive that are one text in several languages. Their names differ in one part, which names each one's
/// language or side, as in <c>Books.en-fr.en</c> and <c>Books.en-fr.fr</c>.
/// </summary>
internal static class ParallelMembers
{
    /// <summary>OPUS adds these, which say where each pair came from.</summary>
    private static readonly string[] Companions = ["ids", "xml", "scores"];

    /// <summary>Null if the members are anything else.</summary>
    public static (Member Source, Member Target)? Find(Member[] members, FileReading reading)
    {
        Member[] texts = TextsAmong(members);
        if (LabelsOf(texts) is not { } labels)
        {
            return null;
        }

        // A name such as Tatoeba.ber-kab.ber says that the labels are languages, even those that we do not list.
        bool areDeclared = labels is [var a, var b] && PartsOf(texts[0]).Any(part => part == $"{a}-{b}" || part == $"{b}-{a}");
        Heading HeadingOf(string label) =>
            Heading.Parse(label, reading.Wanted) is var heading && areDeclared && !heading.IsCertain
            && LanguageTag.Parse(label) is { } language
                ? new Heading(Role: null, language with { IsCertain = true })
                : heading;

        Heading[] headings = Array.ConvertAll(labels, HeadingOf);
        if (!headings.Any(heading => heading.IsCertain) || SidesOf(headings, labels, texts[0].Name, reading) is not Sides sides)
        {
            return null;
        }

        (Member source, Member target) = sides.In(texts);
        reading.DecideSides(sides.In([.. headings.Select(heading => heading.Language)]), (source.Name, target.Name));
        return (source, target);
    }

    /// <summary>A sentence for a message, if the members would be found once the user named their languages.</summary>
    public static string Hint(Member[] members) =>
        LabelsOf(TextsAmong(members)) is { } labels
            ? $" If {Excerpt.List(labels)} are languages, name two with `source_language` and `target_language`."
            : "";

    private static Member[] TextsAmong(Member[] members) =>
        [.. members.Where(member => !Companions.Contains(PartsOf(member)[^1]))];

    /// <summary>The one part in which the names differ, for each. Null if there is no such part.</summary>
    private static string[]? LabelsOf(Member[] texts)
    {
        string[][] names = Array.ConvertAll(texts, PartsOf);
        if (texts.Length < 2
            || texts.Any(member => FormatDetector.IsNamedAsCorpus(member.Name))
            || names.Any(parts => parts.Length != names[0].Length))
        {
            return null;
        }

        int[] differing =
        [
            .. Enumerable.Range(0, names[0].Length).Where(part => names.Any(parts => parts[part] != names[0][part])),
        ];
        return differing is [int place] ? Array.ConvertAll(names, parts => parts[place]) : null;
    }

    private static string[] PartsOf(Member member) =>
        [.. member.Name.Split('/').SkipLast(1), .. FileKinds.PlainName(member.Name).Split('.')];

    private static Sides? SidesOf(Heading[] headings, string[] labels, string name, FileReading reading)
    {
        if (headings.All(heading => heading.Language is not null))
        {
            // A name such as fr-en gives the direction.
            bool isReversed =
                labels is [var first, var second] && name.Contains($"{second}-{first}", StringComparison.OrdinalIgnoreCase);
            LanguageTag? declared = isReversed
                ? headings[1].Language
                : headings.FirstOrDefault(heading => heading.Role == Role.Source)?.Language;
            return reading.Wanted.Pick([.. headings.Select(heading => heading.Language!)], declared, reading.Name);
        }

        return headings switch
        {
            [{ Role: Role.Source }, { Role: Role.Target }] => Sides.Straight,
            [{ Role: Role.Target }, { Role: Role.Source }] => Sides.Straight.Reversed,
            _ => null,
        };
    }
}
