using System.Text.RegularExpressions;
using MtPrep.Checks.Exact.Comparing;
using MtPrep.Checks.Findings;
using MtPrep.Core.Errors;
using MtPrep.Text.Markup;

namespace MtPrep.Checks.Exact.Codes;

/// <summary>Finds placeholders that are lost, added or changed, and those that changed places though they must not.</summary>
internal static partial class PlaceholderCheck
{
    public static Finding[] Of(CodedText source, CodedText target, bool mayOmitCount)
    {
        if ((source.Arguments is [] && target.Arguments is []) || IsTimeFormat(source.Text))
        {
            return [];
        }

        Code[] lost = Lost(source, target);
        Code[] added = [.. LostCodes.AmongPlaceholders(target.Arguments, source.Arguments)];
        return (lost, added) switch
        {
            ([], []) => Swapped(InTurn(source), InTurn(target)),
            ([_], []) or ([], [_]) when mayOmitCount && MayBeCount(lost.Concat(added).Single()) => [],
            _ => Differences.Of(FindingKind.Placeholder, Array.ConvertAll(lost, Item.Of), Array.ConvertAll(added, Item.Of)),
        };
    }

    /// <summary>Symfony puts a bar between a message's two plural forms, and each needs its own placeholders.</summary>
    private static Code[] Lost(CodedText source, CodedText target)
    {
        Code[] lost = [.. LostCodes.AmongPlaceholders(source.Arguments, target.Arguments)];
        (int bar, int otherBar) = (OnlyBarIn(source.Prose), OnlyBarIn(target.Prose));
        bool isPrintf = Array.Exists(source.Arguments, code => code.Written is ['%', .., not ('%' or '}')]);
        if (lost is not [] || bar < 0 || otherBar < 0 || isPrintf)
        {
            return lost;
        }

        IEnumerable<Code> InForm(bool isFirst) =>
            LostCodes.AmongPlaceholders(
                Array.FindAll(source.Arguments, code => code.Start < bar == isFirst),
                Array.FindAll(target.Arguments, code => code.Start < otherBar == isFirst)
            );
        return [.. InForm(isFirst: true), .. InForm(isFirst: false)];
    }

    private static int OnlyBarIn(string text) => text.AsSpan().Count('|') == 1 && !text.Contains(" | ") ? text.IndexOf('|') : -1;

    /// <summary>Each language has its own fields and order for <c>strftime</c>.</summary>
    private static bool IsTimeFormat(string text) => TimeField().IsMatch(text) && !text.Contains("%s", StringComparison.Ordinal);

    private static bool MayBeCount(Code code) => code.Written is not ("%s" or [.., '$', 's']);

    /// <summary>The branches of a choice repeat their placeholders, so that there they have no order.</summary>
    private static Code[] InTurn(CodedText text) =>
        Array.Exists(text.Arguments, code => code.Kind == CodeKind.Choice)
            ? []
            : Array.FindAll(text.Arguments, Placeholders.TakesNextArgument);

    private static Finding[] Swapped(Code[] source, Code[] target)
    {
        int first = source.Zip(target).TakeWhile(pair => pair.First.Written == pair.Second.Written).Count();
        if (source.Length != target.Length || first == source.Length)
        {
            return [];
        }

        string Order(Code[] codes) => Excerpt.Of(string.Join(' ', codes.Skip(first).Select(code => code.Written)));
        string message = $"The placeholders are filled in turn, but '{Order(source)}' has become '{Order(target)}'.";
        return [new Finding(FindingKind.Placeholder, Side.Target, Item.Of(target[first]).Range, message)];
    }

    [GeneratedRegex("(?<![%0-9])%[-_0EO]?(?:[YyHIMBbAaeTRk](?![A-Za-z])|m[/.-]%d|d[/.-]%m)")]
    private static partial Regex TimeField();
}
