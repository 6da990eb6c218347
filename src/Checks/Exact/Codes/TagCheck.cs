using MtPrep.Checks.Exact.Comparing;
using MtPrep.Checks.Findings;
using MtPrep.Corpora.Records;
using MtPrep.Text.Markup;

namespace MtPrep.Checks.Exact.Codes;

/// <summary>Finds tags that are lost, added or changed, and spans that end before they start.</summary>
internal static class TagCheck
{
    /// <summary>Among those written in the text.</summary>
    public static Finding[] Of(CodedText source, CodedText target) =>
    [
        .. Compare(source.Tags, target.Tags),
        .. Differences.Between(
            FindingKind.Tag,
            Array.ConvertAll(source.Roles, RestRoles.Keyed),
            Array.ConvertAll(target.Roles, RestRoles.Keyed),
            areCounted: false
        ),
    ];

    /// <summary>Among the inline elements of a TMX or XLIFF unit, which have no place in the pair's text.</summary>
    public static IEnumerable<Finding> Of(MarkedPair unit) =>
        Compare(ElementsOf(unit.Source), ElementsOf(unit.Target)).Select(finding => finding with { Range = default });

    /// <summary>Not those that only annotate the text, or stand for a character.</summary>
    private static Code[] ElementsOf(string content) =>
        Array.FindAll(
            CodeLexer.Read(content).Codes,
            code => code is { Kind: CodeKind.Tag, LocalName: not ("mrk" or "sm" or "em" or "cp") }
        );

    private static Finding[] Compare(Code[] source, Code[] target)
    {
        if (source is [] && target is [])
        {
            return [];
        }

        HashSet<string> names = [.. source.Concat(target).Where(TagKeys.IsSurelyMarkup).Select(tag => tag.Name)];
        names.ExceptWith(["", .. TagNames.Annotations]);
        source = Array.FindAll(source, tag => names.Contains(tag.Name));
        target = Array.FindAll(target, tag => names.Contains(tag.Name));
        Finding[] differences = Differences.Between(FindingKind.Tag, Keyed(source), Keyed(target), areCounted: true);
        return differences is [] && Unpaired(source) is null && Unpaired(target) is { } stray
            ? [new Finding(FindingKind.Tag, Side.Target, stray.Range, $"The tag {stray.Quoted()} is out of order.")]
            : differences;
    }

    private static (Item, string)[] Keyed(Code[] tags) =>
        Array.ConvertAll(tags, tag => (Item.Of(tag) with { Written = CharacterReferences.Read(tag.Written) }, TagKeys.Of(tag)));

    private static Item? Unpaired(Code[] tags) =>
        Array.Find(tags, tag => tag is { Role: not CodeRole.Point, Partner: null }) is { } stray ? Item.Of(stray) : null;
}
