using System.Text.RegularExpressions;

namespace MtPrep.Text.Markup;

/// <summary>Finds the codes of a source that its translation lacks.</summary>
internal static partial class LostCodes
{
    /// <summary>
    /// A named placeholder need occur only once, but each that takes the next argument needs its own. The branches of a choice
    /// repeat theirs, and a translation may have fewer branches.
    /// </summary>
    public static IEnumerable<Code> AmongPlaceholders(Code[] source, Code[] translation)
    {
        if (Array.TrueForAll(source, code => code.Kind == CodeKind.Tag))
        {
            return [];
        }

        bool hasChoice = Array.Exists(source, code => code.Kind == CodeKind.Choice);
        bool isNumbered = source.Concat(translation).Any(code => NumberedFormat().IsMatch(code.Written));
        bool NeedsItsOwn(Code code) => !hasChoice && Placeholders.TakesNextArgument(code);
        return Lacking(PlaceholdersOf(source, isNumbered), PlaceholdersOf(translation, isNumbered), NeedsItsOwn);
    }

    /// <summary>For a translation that has tags of its own, whose attributes may differ.</summary>
    public static IEnumerable<Code> AmongTags(MarkedText source, MarkedText translation)
    {
        static IEnumerable<(Code, string)> TagsOf(MarkedText text) => text.Tags.Select(tag => (tag, $"{tag.Role} {tag.Name}"));
        return Lacking(TagsOf(source), TagsOf(translation), needsItsOwn: _ => true);
    }

    /// <summary>Those of the source whose key the translation lacks, or has used up on earlier ones.</summary>
    public static IEnumerable<T> Lacking<T>(
        IEnumerable<(T Item, string Key)> source,
        IEnumerable<(T Item, string Key)> translation,
        Func<T, bool> needsItsOwn
    )
    {
        Dictionary<string, int> left = translation.CountBy(item => item.Key).ToDictionary();
        foreach ((T item, string key) in source)
        {
            if (left.GetValueOrDefault(key) == 0)
            {
                yield return item;
            }
            else if (needsItsOwn(item))
            {
                left[key]--;
            }
        }
    }

    /// <summary>
    /// Each with what its spellings share. A translator may number the arguments to reorder them, so that the second <c>%s</c>
    /// becomes <c>%2$s</c>. A choice needs only its argument, whatever its branches are.
    /// </summary>
    private static IEnumerable<(Code Code, string Key)> PlaceholdersOf(Code[] codes, bool isNumbered)
    {
        int argument = 0;
        foreach (Code code in codes)
        {
            if (isNumbered && Placeholders.TakesNextArgument(code) && code.Written is ['%', .. var format])
            {
                yield return (code, $"%{++argument}${format}");
            }
            else if (code.Kind == CodeKind.Placeholder)
            {
                yield return (code, CharacterReferences.Read(code.Written).Replace(" ", ""));
            }
            else if (Choice.ArgumentOf(code) is { } name)
            {
                yield return (code, $"{{{name},");
            }
        }
    }

    [GeneratedRegex(@"^%[0-9]+\$")]
    private static partial Regex NumberedFormat();
}
