using System.Text.RegularExpressions;
using MtPrep.Text.Markup;
using MtPrep.Text.Tokens;

namespace MtPrep.Checks.Exact.Codes;

/// <summary>One side of a pair, taken apart so that each thing in it is judged by one check only.</summary>
internal sealed class CodedText
{
    /// <summary>Fills the place of what is taken out, so that the rest keeps its offsets.</summary>
    private const char Blank = '"';

    public CodedText(string text)
    {
        Text = text;
        Roles = RestRoles.In(text);
        Code[] lexed = CodeLexer.Read(Without(text, Roles.Select(RestRoles.LabelOf))).Codes;
        Tags = Array.FindAll(lexed, code => code.Kind == CodeKind.Tag);
        string untagged = Without(text, Tags.Where(TagKeys.IsSurelyMarkup).Select(RangeOf));
        Links = [.. Addresses.In(untagged)];
        Arguments = PlaceholderReader.Read(untagged, lexed);
        IEnumerable<Token> references = lexed.Where(code => code.Kind == CodeKind.Reference).Select(RangeOf);
        Prose = Without(Without(untagged, Arguments.Select(RangeOf).Concat(Links)), references, filler: ' ');
    }

    public string Text { get; }

    public Match[] Roles { get; }

    public Code[] Tags { get; }

    /// <summary>URLs and e-mail addresses, but for those in tags.</summary>
    public Token[] Links { get; }

    /// <summary>Placeholders, and the syntax of ICU's choices.</summary>
    public Code[] Arguments { get; }

    /// <summary>The text with its tags, addresses and placeholders blanked out.</summary>
    public string Prose { get; }

    public static bool MayHaveCodes(string text) =>
        CodeLexer.MayHaveCodes(text) || Addresses.MayBeIn(text) || text.AsSpan().ContainsAny('`', '$');

    private static Token RangeOf(Code code) => new(code.Start, code.End);

    private static string Without(string text, IEnumerable<Token> ranges, char filler = Blank)
    {
        char[]? rest = null;
        foreach (Token range in ranges)
        {
            (rest ??= text.ToCharArray()).AsSpan(range.Start..range.End).Fill(filler);
        }

        return rest is null ? text : new string(rest);
    }
}
