using System.Text.RegularExpressions;
using MtPrep.Checks.Exact.Comparing;
using MtPrep.Checks.Findings;
using MtPrep.Text.Markup;
using MtPrep.Text.Tokens;

namespace MtPrep.Checks.Exact.Codes;

/// <summary>Finds URLs and e-mail addresses that are lost, added or changed.</summary>
internal static partial class AddressCheck
{
    public static Finding[] Of(CodedText source, CodedText target)
    {
        if (source.Links is [] && target.Links is [])
        {
            return [];
        }

        (Item, string)[] before = KeyedIn(source);
        (Item, string)[] after = KeyedIn(target);
        Item[] lost = [.. LostCodes.Lacking(before, after, needsItsOwn: _ => before.Length == after.Length)];
        Item[] added = [.. LostCodes.Lacking(after, before, needsItsOwn: _ => before.Length == after.Length)];
        return (lost, added) switch
        {
            ([var only], []) when IsBrokenUpIn(target.Prose, only) => [],
            ([], [var only]) when IsBrokenUpIn(source.Prose, only) => [],
            _ => Differences.Of(FindingKind.Address, lost, added),
        };
    }

    private static (Item, string)[] KeyedIn(CodedText text) =>
    [
        .. from link in text.Links
           let start = link.Start + (text.Text[link.Start] == '<' ? 1 : 0)
           let written = Tail().Replace(text.Text[start..link.End], "")
           where written.Contains('.') || written.Contains("://", StringComparison.Ordinal)
           select (new Item(new Token(start, start + written.Length), written), KeyOf(written)),
    ];

    /// <summary>Case counts only in a path, and a last slash not at all.</summary>
    private static string KeyOf(string written)
    {
        string address = Uri.UnescapeDataString(CharacterReferences.Read(written)).TrimEnd('/');
        int host = address.IndexOf("://", StringComparison.Ordinal) is int scheme and >= 0 ? scheme + "://".Length : 0;
        int path = address.IndexOf('/', host) is int slash and >= 0 ? slash : address.Length;
        return address[..path].ToLowerInvariant() + address[path..];
    }

    /// <summary>A tokeniser may have put spaces into it.</summary>
    private static bool IsBrokenUpIn(string text, Item address) =>
        address.Written.Length <= Addresses.MaxLength
        && text.Replace(" ", "").Contains(address.Written, StringComparison.OrdinalIgnoreCase);

    /// <summary>What clings to an address and is none of it: punctuation, and a Turkish or Korean ending.</summary>
    [GeneratedRegex(
        @"(?:['’]\p{L}{1,6}|(?<=[!-.0-~])\p{IsHangulSyllables}{1,6})?[.,;:!?'’`*)\]>\p{Cf}]{0,9}$",
        RegexOptions.RightToLeft
    )]
    private static partial Regex Tail();
}
