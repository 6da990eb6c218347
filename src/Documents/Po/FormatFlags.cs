using MtPrep.Documents.Localization;

namespace MtPrep.Documents.Po;

/// <summary>The flags, such as <c>c-format</c>, that name the syntax which <c>msgfmt --check</c> holds an entry to.</summary>
internal static class FormatFlags
{
    public static MessageSyntax SyntaxOf(string[] flags) =>
        flags.Select(SyntaxOf).FirstOrDefault(syntax => syntax is not null) ?? MessageSyntax.Unknown;

    private static MessageSyntax? SyntaxOf(string flag) =>
        !flag.EndsWith("-format", StringComparison.Ordinal) || flag.StartsWith("no-", StringComparison.Ordinal)
            ? null
            : flag.Replace("possible-", "")[..^"format".Length].TrimEnd('-') switch
            {
                "c" or "objc" or "python" or "php" or "perl" or "ruby" or "javascript" or "java-printf" or "go" or "d" or "lua"
                    or "awk" or "tcl" or "elisp" or "librep" or "boost" or "object-pascal" or "gcc-internal" or "gfc-internal" =>
                    MessageSyntax.Printf,
                "qt" or "qt-plural" or "kde" or "kde-kuit" or "ycp" or "smalltalk" => MessageSyntax.Numbered,
                "python-brace" or "perl-brace" or "csharp" or "rust" or "c++" => MessageSyntax.Braces,
                "java" => MessageSyntax.Java,
                "sh" => MessageSyntax.Shell,
                "lisp" or "scheme" => MessageSyntax.Lisp,
                _ => null,
            };
}
