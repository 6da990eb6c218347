using System.Text.RegularExpressions;

namespace MtPrep.Text.Markup;

/// <summary>Reads the tags and comments of a line of HTML or XML, and tells them from prose in angle brackets.</summary>
internal sealed partial class TagReader(string line)
{
    public const string CharacterData = "<![CDATA[";

    /// <summary>How far to look where an earlier search has failed. To search all of that again would be quadratic.</summary>
    private const int ShortTag = 256;

    private const char FirstEastAsian = '\u2E80';
    private const string Remedy = "or write &lt; if it is text.";

    private int _searchedTo;

    private HashSet<string> MissingEndings => field ??= [];

    /// <summary>Where the last end tag of each name stands.</summary>
    private Dictionary<string, int> LastEndTags =>
        field ??= EndTag().Matches(line).AggregateBy(NameOf, 0, (_, tag) => tag.Index).ToDictionary();

    /// <summary>The code that starts with the <c>&lt;</c> at this index, if there is one.</summary>
    public Code? At(int start) =>
        Start().Match(line, start) switch
        {
            { Success: false } => LiteralAt(start),
            var match when match.Groups["name"].Success => ReadTag(match),
            var match => ReadDeclaration(match),
        };

    private static string NameOf(Match tag) => tag.Groups["name"].Value.ToLowerInvariant();

    /// <summary>A number is a name only by itself, as in <c>&lt;0&gt;</c>: <c>p &lt;5 or</c> is prose.</summary>
    [GeneratedRegex(
        @"\G(?:</?(?<name>[\p{L}_](?>[\w:.-]*)(?=\s|/?>|$)|[0-9]+(?= ?/?>))"
        + @"|<!--|<!\[CDATA\[|<!\[(?=if |endif)|<!(?=[A-Za-z])|<\?(?=[A-Za-z]))"
    )]
    private static partial Regex Start();

    /// <summary>Only a quoted value may hold an angle bracket.</summary>
    [GeneratedRegex("""\G(?>(?:[^<>=]+|=\s*"[^"]*"|=\s*'[^']*'|=)*)""")]
    private static partial Regex Attributes();

    [GeneratedRegex("""=\s*[^\s"'=]*/$""", RegexOptions.RightToLeft)]
    private static partial Regex UnquotedValueWithSlash();

    [GeneratedRegex(@"</(?<name>[^\s<>]+)\s*>")]
    private static partial Regex EndTag();

    /// <summary>As in <c>&lt;me@example.org&gt;</c>. It has spaces only if it has an equals sign too.</summary>
    [GeneratedRegex(@"\G</?[A-Za-z](?:[^\s<>]{0,253}[ /]*|(?=[^<>]{0,253}=)(?:[^\s<>]| ){0,253})>")]
    private static partial Regex Literal();

    private static ReadOnlySpan<char> AttributesIn(ReadOnlySpan<char> rest)
    {
        Regex.ValueMatchEnumerator matches = Attributes().EnumerateMatches(rest);
        return matches.MoveNext() ? rest[..matches.Current.Length] : [];
    }

    private Code? LiteralAt(int start) =>
        Literal().Match(line, start) is { Success: true } match
            ? new Code(line, start, start + match.Length, CodeKind.Literal)
            : null;

    private Code? ReadTag(Match start)
    {
        string name = NameOf(start);
        int from = start.Index + start.Length;
        int reach = start.Index < _searchedTo ? Math.Min(ShortTag, line.Length - from) : line.Length - from;
        ReadOnlySpan<char> attributes = AttributesIn(line.AsSpan(from, reach));
        int end = from + attributes.Length;
        if (!line.AsSpan(end).StartsWith('>'))
        {
            _searchedTo = Math.Max(_searchedTo, end);
            return Broken(start, $"has no '>'. Add that, {Remedy}");
        }

        CodeRole role = RoleOf(start, name, attributes);
        if (role == CodeRole.Opening && MayBeProse(name, attributes) && !IsEndedAfter(name, end))
        {
            _searchedTo = Math.Max(_searchedTo, end);
            return Broken(start, $"is never closed. Close it on the same line, {Remedy}");
        }

        if (role == CodeRole.Opening && TagNames.Programs.Contains(name) && IsEndedAfter(name, end))
        {
            Match endTag = EndTag().Matches(line, end).First(tag => NameOf(tag) == name);
            return new Code(line, start.Index, endTag.Index + endTag.Length, CodeKind.Tag) { Name = name };
        }

        return new Code(line, start.Index, end + 1, CodeKind.Tag) { Name = name, Role = role };
    }

    /// <summary>
    /// An end tag settles two doubts: other XML may give content to an element that is void in HTML, and the slash of
    /// <c>&lt;a href=/docs/&gt;</c> is part of its value.
    /// </summary>
    private CodeRole RoleOf(Match start, string name, ReadOnlySpan<char> attributes)
    {
        bool looksWhole = attributes.EndsWith('/') || TagNames.Void.Contains(name);
        bool isSurelyWhole = attributes.EndsWith('/') && !UnquotedValueWithSlash().IsMatch(attributes);
        return start.ValueSpan.StartsWith("</") ? CodeRole.Closing
            : isSurelyWhole || (looksWhole && !IsEndedAfter(name, start.Index)) ? CodeRole.Point
            : CodeRole.Opening;
    }

    /// <summary><c>a &lt;b and c&gt; d</c> and <c>&lt;京都&gt;</c> may be prose; <c>&lt;video controls&gt;</c> is not.</summary>
    private static bool MayBeProse(string name, ReadOnlySpan<char> attributes) =>
        !char.IsAsciiLetter(name[0])
        || !(attributes.IsEmpty || attributes.Contains('=') || attributes.ToString().Split().All(IsBareAttribute));

    private static bool IsBareAttribute(string word) => word is "" || TagNames.BareAttributes.Contains(word.ToLowerInvariant());

    private bool IsEndedAfter(string name, int position) => LastEndTags.GetValueOrDefault(name, -1) > position;

    private Code? ReadDeclaration(Match start)
    {
        string ending = start.Value switch
        {
            "<!--" => "-->",
            "<?" => "?>",
            CharacterData => "]]>",
            _ => ">",
        };
        int from = start.Index + start.Length;
        int end = MissingEndings.Contains(ending) ? -1 : line.IndexOf(ending, from, StringComparison.Ordinal);
        if (end < 0)
        {
            MissingEndings.Add(ending);
            return Broken(start, $"has no '{ending}'. Add that, {Remedy}");
        }

        return new Code(line, start.Index, end + ending.Length, CodeKind.Tag)
        {
            Flaw = start.Value == CharacterData ? "is CDATA, which cannot be carried over. Escape its text instead." : null,
        };
    }

    /// <summary>Chinese, Japanese and Korean put titles in angle brackets, so a name in their scripts is no fault.</summary>
    private Code? Broken(Match start, string flaw) =>
        line[start.Index + 1] < FirstEastAsian
            ? new Code(line, start.Index, start.Index + 1, CodeKind.Broken) { Flaw = flaw }
            : null;
}
