using System.Text.RegularExpressions;
using MtPrep.Text.Markup;

namespace MtPrep.Checks.Exact.Codes;

/// <summary>
/// Amends the lexer's placeholders. It may take prose for one, as it only keeps them whole, but a check must not. And it leaves
/// out forms that only a program's messages have.
/// </summary>
internal static partial class PlaceholderReader
{
    public static Code[] Read(string text, Code[] lexed)
    {
        List<Code> codes = [.. lexed.Where(code => code.Kind is CodeKind.Placeholder or CodeKind.Choice)];
        if (text.AsSpan().ContainsAny('%', '$'))
        {
            codes.AddRange(
                OtherForm().Matches(text)
                    .Where(match => match.Value != "%%")
                    .Select(match => new Code(text, match.Index, match.Index + match.Length, CodeKind.Placeholder))
            );
        }

        bool isQt = codes.Exists(code => code.Written is "%1" or "%L1");
        List<Code> kept = [];
        foreach (Code code in codes.OrderBy(code => code.Start).ThenByDescending(code => code.End))
        {
            bool isProse = code.Written switch
            {
                ['%', .., >= '0' and <= '9'] => !isQt,
                ['%', not ('(' or '{'), ..] => IsPercentSign(text, code),
                ['{', not ('{' or '%'), ..] => code.Kind == CodeKind.Placeholder && !Argument().IsMatch(code.Written),
                _ => false,
            };
            if (!isProse && (kept is [] || kept[^1].End <= code.Start))
            {
                kept.Add(code);
            }
        }

        return [.. kept];
    }

    /// <summary>As in the German <c>100%ig</c>, the Hungarian <c>5%-ig</c>, and printf's own <c>%%s</c>.</summary>
    private static bool IsPercentSign(string text, Code code)
    {
        ReadOnlySpan<char> before = text.AsSpan(0, code.Start);
        bool isEscaped = (before.Length - before.TrimEnd('%').Length) % 2 == 1 && !text.AsSpan(code.End).StartsWith('%');
        bool hasEnding = code.Written[1] == '-' || (code.End < text.Length && char.IsLetter(text[code.End]));
        bool followsNumber = before is [.., >= '0' and <= '9'] or [.., >= '0' and <= '9', ' ' or '\u00A0'];
        bool startsWord = before is [.., not ' '] || code.Written[1] == '-' || code.Written is "%i";
        return isEscaped || (followsNumber && hasEnding && startsWord && !code.Written.Any(char.IsAsciiDigit));
    }

    /// <summary>Symfony's <c>%name%</c>, printf's rarer conversions, Qt's <c>%1</c>, and a shell's <c>$HOME</c>.</summary>
    [GeneratedRegex(
        @"%%|(?<![0-9])%(?:[A-Za-z_]{3,40}%(?![0-9A-Za-z%(])|L?[1-9](?![0-9A-Za-z$]|[.,][0-9*])"
            + @"|[0-9$.#*']{0,9}(?:[lhz]{0,2}[om]|[jtL][diuxf])(?![A-Za-z]))|(?<![0-9A-Za-z$])\$[A-Z][A-Z_]{3,40}(?![0-9A-Za-z])"
    )]
    private static partial Regex OtherForm();

    /// <summary>Not a synopsis such as <c>{start|stop}</c>, nor a set such as <c>{a,b}</c>.</summary>
    [GeneratedRegex(@"^\{(?!\.)\s*\$?[\w.\[\]-]*\s*(?:[:!].*|,\s*(?:-?[0-9]|number|date|time|spellout|ordinal|duration).*)?\}$")]
    private static partial Regex Argument();
}
