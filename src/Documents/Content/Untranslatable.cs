using MtPrep.Text.Markup;
using MtPrep.Text.Tokens;

namespace MtPrep.Documents.Content;

/// <summary>Finds what must come back unchanged though no markup says so: placeholders, ICU's syntax and addresses.</summary>
internal static class Untranslatable
{
    public static bool MayBeIn(ReadOnlySpan<char> text) => CodeLexer.MayHaveCodes(text) || Addresses.MayBeIn(text);

    /// <summary>In order. Each is <see cref="InlineKind.Kept"/>, or a boundary if it gives the text its structure.</summary>
    public static IEnumerable<(int Start, int End, InlineKind Kind)> In(string text)
    {
        if (!MayBeIn(text))
        {
            yield break;
        }

        IEnumerable<(int Start, int End, InlineKind Kind)> codes =
            from code in CodeLexer.Read(text, readsTags: false).Codes
            where code.Kind != CodeKind.Reference
            select (code.Start, code.End, code.IsFixed ? InlineKind.Boundary : InlineKind.Kept);
        int done = 0;
        foreach ((int start, int end, InlineKind kind) in codes.Concat(AddressesIn(text)).OrderBy(range => range.Item1))
        {
            if (start >= done)
            {
                yield return (start, done = end, kind);
            }
        }
    }

    private static IEnumerable<(int, int, InlineKind)> AddressesIn(string text) =>
        Addresses.In(text).Select(address => (address.Start, address.End, InlineKind.Kept));
}
