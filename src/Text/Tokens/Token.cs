namespace MtPrep.Text.Tokens;

/// <summary>Where a token stands in its line, in UTF-16 code units; <paramref name="End"/> is exclusive.</summary>
internal readonly record struct Token(int Start, int End)
{
    public ReadOnlySpan<char> In(ReadOnlySpan<char> text) => text[Start..End];
}
