using System.Text.RegularExpressions;

namespace MtPrep.Corpora.Formats.Localization;

/// <summary>The fields of a catalogue's header. Whatever is missing is empty.</summary>
internal sealed partial class PoHeader(string text)
{
    public string Charset => CharsetName().Match(this["Content-Type"]).Groups["value"].Value;

    public string PluralExpression => Plural().Match(this["Plural-Forms"]).Groups["value"].Value;

    /// <summary>Null in a template. No language has more than six.</summary>
    public int? PluralCount => Count().Match(this["Plural-Forms"]).Groups["value"].Value is [char digit] ? digit - '0' : null;

    public string this[string name] =>
        Field().Matches(text).FirstOrDefault(field => field.Groups["name"].Value == name)?.Groups["value"].Value ?? "";

    public static PoHeader Of(PoEntry entry) =>
        new(PoEscapes.UndoForPair(entry.TextOf(entry.Translations.First()), charset: null, entry.Location));

    [GeneratedRegex(@"^(?<name>[\w-]+): *(?<value>.*)", RegexOptions.Multiline)]
    private static partial Regex Field();

    [GeneratedRegex(@"charset *= *(?<value>[\w-]+)")]
    private static partial Regex CharsetName();

    [GeneratedRegex(@"\bplural *=(?<value>[^;]*)")]
    private static partial Regex Plural();

    [GeneratedRegex(@"\bnplurals *= *(?<value>[1-9])\b")]
    private static partial Regex Count();
}
