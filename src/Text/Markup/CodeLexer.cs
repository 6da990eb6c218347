using System.Buffers;
using System.Text.RegularExpressions;

namespace MtPrep.Text.Markup;

/// <summary>Finds the inline codes of a line, in time that is linear in its length. What is not well formed is text.</summary>
internal sealed partial class CodeLexer
{
    private const string Selector = @"(?<selector>=?[\w.-]+)\s*\{";

    /// <summary>Every line that has a code has one of these.</summary>
    private static readonly SearchValues<char> Signs = SearchValues.Create("<{%&");

    private static readonly SearchValues<char> Starts = SearchValues.Create("<{%&$");
    private static readonly SearchValues<char> StartsInBranch = SearchValues.Create("<{%&$}#'");

    private readonly string _line;
    private readonly TagReader? _tags;
    private readonly List<Code> _codes = [];
    private int _openBranches;

    private CodeLexer(string line, bool readsTags)
    {
        _line = line;
        _tags = readsTags ? new TagReader(line) : null;
    }

    public static bool MayHaveCodes(ReadOnlySpan<char> line) => line.ContainsAny(Signs);

    /// <summary>The codes in order, with each span's ends paired, and the first thing that is wrong with the tags.</summary>
    public static (Code[] Codes, string? Flaw) Read(string line, bool readsTags = true) =>
        MayHaveCodes(line) ? CodePairing.Run(line, new CodeLexer(line, readsTags).ReadAll()) : ([], null);

    [GeneratedRegex(@"\G\{\s*[\w.]+\s*,\s*(?:plural|selectordinal|select)\s*,\s*(?:offset\s*:\s*\d+\s*)?" + Selector)]
    private static partial Regex FirstBranch();

    [GeneratedRegex(@"\G\s*(?:" + Selector + @"|\})")]
    private static partial Regex AfterBranch();

    [GeneratedRegex(@"\G'[{}#]+'")]
    private static partial Regex QuotedSyntax();

    private List<Code> ReadAll()
    {
        int position = 0;
        while (_line.AsSpan(position).IndexOfAny(_openBranches > 0 ? StartsInBranch : Starts) is int skipped and >= 0)
        {
            int start = position + skipped;
            if (_line[start] == '}')
            {
                CloseBranch(start);
            }
            else if (CodeAt(start) is { } code)
            {
                _codes.Add(code);
            }

            position = Math.Max(start + 1, _codes is [.., var last] ? last.End : 0);
        }

        return _codes;
    }

    private Code? CodeAt(int start) =>
        _line[start] switch
        {
            '&' => Matching(CharacterReferences.Here(), start, CodeKind.Reference),
            '\'' => Matching(QuotedSyntax(), start, CodeKind.Literal),
            '#' => new Code(_line, start, start + 1, CodeKind.Placeholder),
            '{' when FirstBranch().Match(_line, start) is { Success: true } header => OpenBranch(start, header),
            '<' => _tags?.At(start) ?? Placeholders.At(_line, start),
            _ => Placeholders.At(_line, start),
        };

    private Code? Matching(Regex pattern, int start, CodeKind kind) =>
        pattern.Match(_line, start) is { Success: true } match ? new Code(_line, start, start + match.Length, kind) : null;

    private Code OpenBranch(int start, Match opening)
    {
        _openBranches++;
        return new Code(_line, start, opening.Index + opening.Length, CodeKind.Choice)
        {
            Name = opening.Groups["selector"].Value,
            Role = CodeRole.Opening,
            IsFixed = true,
        };
    }

    /// <summary>The next branch follows, or else the brace that ends the whole choice, which is then part of this code.</summary>
    private void CloseBranch(int brace)
    {
        _openBranches--;
        Match next = AfterBranch().Match(_line, brace + 1);
        Group selector = next.Groups["selector"];
        int end = brace + 1 + (selector.Success ? 0 : next.Length);
        _codes.Add(new Code(_line, brace, end, CodeKind.Choice) { Role = CodeRole.Closing, IsFixed = true });
        if (selector.Success)
        {
            _codes.Add(OpenBranch(selector.Index, next));
        }
    }
}
