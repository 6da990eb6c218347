using MtPrep.Text.Markup;

namespace MtPrep.Text.Tokens;

/// <summary>A code, and the first and last token that it touches.</summary>
internal readonly record struct CodeInTokens(Code Code, int First, int Last);

/// <summary>
/// Where a sentence's codes lie among its tokens. Most are exactly one token. But a URL may hold a code, and tokenised text is
/// split at every space and nowhere else, so a code may also be part of a token, or several.
/// </summary>
internal sealed class TokenCodes
{
    private static readonly TokenCodes None = new([], []);

    private readonly Code?[] _exact;
    private readonly bool[] _holdsCode;
    private readonly bool[] _binds;

    private TokenCodes(Code[] codes, Token[] tokens)
    {
        _exact = new Code?[tokens.Length];
        _holdsCode = new bool[tokens.Length];
        _binds = new bool[tokens.Length];
        int last = 0;
        foreach (Code code in codes)
        {
            while (tokens[last].End <= code.Start)
            {
                last++;
            }

            int first = last;
            while (last + 1 < tokens.Length && tokens[last + 1].Start < code.End)
            {
                _binds[++last] = true;
            }

            _exact[first] = tokens[first] == new Token(code.Start, code.End) ? code : null;
            if (code.Kind != CodeKind.Reference || _exact[first] is not null)
            {
                _holdsCode.AsSpan(first..(last + 1)).Fill(true);
            }

            All.Add(new CodeInTokens(code, first, last));
        }
    }

    public List<CodeInTokens> All { get; } = [];

    public static TokenCodes Of(string text, Token[] tokens) =>
        CodeLexer.Read(text).Codes is [_, ..] codes ? new TokenCodes(codes, tokens) : None;

    /// <summary>The code that is exactly this token.</summary>
    public Code? At(int token) => (uint)token < _exact.Length ? _exact[token] : null;

    /// <summary>Whether the gap before a token lies inside a code.</summary>
    public bool Binds(int gap) => gap < _binds.Length && _binds[gap];

    /// <summary>Whether any of a token is code. A word with a character reference in it is still a word.</summary>
    public bool HoldsCode(int token) => token < _holdsCode.Length && _holdsCode[token];

    /// <summary>The first and last token of each of the outermost plurals and selects.</summary>
    public IEnumerable<(int First, int Last)> Choices()
    {
        Dictionary<Code, CodeInTokens> places = All.ToDictionary(item => item.Code);
        return Choice.Outermost(All.Select(item => item.Code))
            .Select(choice => (places[choice.First].First, places[choice.Last].Last));
    }
}
