using System.Text.RegularExpressions;
using MtPrep.Documents.Content;

namespace MtPrep.Documents.Localization;

/// <summary>How a program's message marks its arguments, and how a translation's words are kept from looking like one.</summary>
internal sealed partial class MessageSyntax(Regex codes, Func<string, string> escape)
{
    /// <summary>What any message may have: line breaks, columns, the bar between plural forms, and a command's options.</summary>
    private const string Common = """
        | (?<boundary> (?<!\s) (?>[ ]*) (?: (?:\r?\n[ ]*){2} | \t ) \s* )
        | (?<break> (?<![ ]) (?>[ ]*) \r?\n [ \t]* )
        | (?<boundary> [ ]{3,} | (?<=[^\s.!?:])[ ]{2} | [|\p{Cc}\uFDD0] )
        | (?<![^\s\[(|'"`‘“]) (?: --[a-z][a-z0-9-]* (?:\[?=[\w-]+\]?)? | -[A-Za-z]\b )
        """;

    /// <summary>Of printf: a width, a precision, a name in brackets, and a size.</summary>
    private const string AfterFlags = """[0-9$.*]* (?:<\w+>|\{\w+\})? [hlLqjzZtwI]{0,3}""";

    private const RegexOptions Spaced = RegexOptions.IgnorePatternWhitespace;

    /// <summary>For a message that does not say, so that a lone sign of any kind is text.</summary>
    public static MessageSyntax Unknown { get; } = new(LikelyDirective(), words => words);

    public static MessageSyntax Printf { get; } = new(PercentDirective(), words => words.Replace("%", "%%"));

    /// <summary>Qt's <c>%1</c>, which has no escape.</summary>
    public static MessageSyntax Numbered { get; } = new(NumberedDirective(), words => NumberedDirective().Replace(words, Spoil));

    public static MessageSyntax Braces { get; } = new(BraceDirective(), WithoutBraces);

    /// <summary>Java's MessageFormat, in which an apostrophe is doubled.</summary>
    public static MessageSyntax Java { get; } = new(JavaDirective(), words => WithoutBraces(words).Replace("'", "''"))
    {
        Unescape = words => words.Replace("''", "'"),
    };

    public static MessageSyntax Shell { get; } = new(ShellVariable(), words => VariableSign().Replace(words, "$$ "));

    public static MessageSyntax Lisp { get; } = new(TildeDirective(), words => words.Replace("~", "~~"));

    public Func<string, string> Escape => escape;

    public Func<string, string> Unescape { get; private init; } = words => words;

    /// <summary>The words and codes of a text. A code has its spelling as its text, and no id.</summary>
    public IEnumerable<Inline> Read(string text)
    {
        int done = 0;
        for (Match code = codes.Match(text); code.Success; code = code.NextMatch())
        {
            InlineKind kind = code.Groups["boundary"].Success ? InlineKind.Boundary
                : code.Groups["break"].Success ? InlineKind.LineBreak
                : InlineKind.Kept;
            yield return Inline.Words(text[done..code.Index]);
            yield return Inline.Code(kind, id: -1, code.Value) with { KeepsOrder = Unnumbered().IsMatch(code.Value) };
            done = code.Index + code.Length;
        }

        yield return Inline.Words(text[done..]);
    }

    private static string WithoutBraces(string words) => words.Replace('{', '(').Replace('}', ')');

    private static string Spoil(Match code) => code.Value.Replace("%", "% ");

    /// <summary>Symfony's <c>%name%</c>, those of printf, strftime and Qt, and a variable of the environment.</summary>
    [GeneratedRegex("""%[a-z_]+%(?![\w%]) | %% | (?<!\{)%[-+#'_]? """ + AfterFlags + """[A-Za-z@](?![a-z]{2}) | %[0-9]+\b"""
        + """| \$[A-Z_]{2,}\b""" + Common, Spaced)]
    private static partial Regex LikelyDirective();

    [GeneratedRegex("""%[0-9]+%(?!\w) | % (?:\([^()%]*\)|[0-9]+\$)? [-+ #',:]* """ + AfterFlags
        + "[A-Za-z%@<>]?" + Common, Spaced)]
    private static partial Regex PercentDirective();

    [GeneratedRegex("%L?(?:[0-9]+|n)" + Common, Spaced)]
    private static partial Regex NumberedDirective();

    [GeneratedRegex(@"\{\{ | \}\} | \{ (?>[^{}]+|\{[^{}]*\})* \} | [{}]" + Common, Spaced)]
    private static partial Regex BraceDirective();

    [GeneratedRegex(@"(?<!')'[{}][^']*'? | \{ (?>[^{}]+|\{[^{}]*\})* \} | [{}]" + Common, Spaced)]
    private static partial Regex JavaDirective();

    [GeneratedRegex(@"\$\w+ | \$\{\w+\}" + Common, Spaced)]
    private static partial Regex ShellVariable();

    [GeneratedRegex(@"\$(?!\s)")]
    private static partial Regex VariableSign();

    [GeneratedRegex(@"~ (?>[-+0-9,:@#vV]|'.)* [\s\S]?" + Common, Spaced)]
    private static partial Regex TildeDirective();

    /// <summary>A directive that takes the next argument.</summary>
    [GeneratedRegex(@"^(?:%(?![%({]|[0-9]+\$|L?[0-9]+%?$|\w+%$)|\{[:!}]|~)")]
    private static partial Regex Unnumbered();
}
