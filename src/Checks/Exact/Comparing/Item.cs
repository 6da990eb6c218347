using MtPrep.Core.Errors;
using MtPrep.Text.Markup;
using MtPrep.Text.Tokens;

namespace MtPrep.Checks.Exact.Comparing;

/// <summary>Something that a translation must keep, such as a number or a tag.</summary>
internal readonly record struct Item(Token Range, string Written)
{
    public static Item At(Token range, string text) => new(range, text[range.Start..range.End]);

    public static Item Of(Code code) => new(new Token(code.Start, code.End), code.Written);

    /// <summary>For a message. A long one is cut so as to show where it departs from the other.</summary>
    public string Quoted(string other = "")
    {
        const int Context = 20;
        int shared = Written.AsSpan().CommonPrefixLength(other);
        int from = Written.Length > 2 * Context && shared > Context + (Context / 2) ? shared - Context : 0;
        from -= char.IsLowSurrogate(Written[from]) && from > 0 ? 1 : 0;
        return $"'{(from > 0 ? "…" : "")}{Excerpt.Of(Written[from..])}'";
    }
}
