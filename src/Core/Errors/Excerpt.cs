namespace MtPrep.Core.Errors;

internal static class Excerpt
{
    private const int MaxLength = 40;
    public const int MostListed = 20;

    /// <summary>A user's text made fit for a one-line message: short, and with no control characters.</summary>
    public static string Of(string text) => Printable(text.Length <= MaxLength ? text : text[..MaxLength] + "…");

    /// <summary>The same with both of its ends, each of whole words if it has spaces.</summary>
    public static string OfEnds(string text)
    {
        if (text.Length <= 2 * MaxLength)
        {
            return Printable(text);
        }

        (string head, string tail) = (text[..MaxLength], text[^MaxLength..]);
        int headEnd = head.LastIndexOf(' ') is > 0 and int space ? space : head.Length;
        return Printable($"{head[..headEnd]} … {tail[(tail.IndexOf(' ') + 1)..]}");
    }

    /// <summary>The first few of a user's names, each made fit.</summary>
    public static string List(IEnumerable<string> names) => string.Join(", ", names.Take(MostListed).Select(Of));

    /// <summary>Control characters could move the cursor or recolour a terminal.</summary>
    public static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));
}
