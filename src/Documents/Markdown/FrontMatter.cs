using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using MtPrep.Documents.Files;
using MtPrep.Documents.Html;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace MtPrep.Documents.Markdown;

/// <summary>The settings at the start of a page, in YAML or TOML. Only the values that a reader sees are translated.</summary>
internal sealed partial class FrontMatter
{
    /// <summary>The YAML parser is not linear on all input.</summary>
    private const int MostCharacters = 64 << 10;

    private readonly DocumentText _document;
    private readonly DocumentFile _file;

    public FrontMatter(DocumentText document, DocumentFile file)
    {
        (_document, _file) = (document, file);
        Match match = Fenced().Match(document.Text);
        Group body = match.Groups["body"];
        bool isToml = match.ValueSpan.StartsWith('+');
        if (!isToml && !FirstKey().IsMatch(body.ValueSpan))
        {
            return;
        }

        if (body.Length > MostCharacters)
        {
            throw document.LocationOf(0).Error(
                $"has front matter of over {MostCharacters} characters, which is the limit. Shorten it.");
        }

        Length = match.Length;
        Array.ForEach(isToml ? TomlValues(body) : YamlValues(body), Add);
    }

    /// <summary>With its fences. Zero if there is none.</summary>
    public int Length { get; }

    public List<Passage> Passages { get; } = [];

    /// <summary>Those that set the page's language.</summary>
    public List<Edit> Edits { get; } = [];

    private static Value[] TomlValues(Group body) =>
    [
        .. from match in TomlString().Matches(body.Value)
           let quoted = match.Groups["value"]
           let text = quoted.Value[0] == '"' ? Regex.Replace(quoted.Value[1..^1], @"\\(.)", "$1") : quoted.Value[1..^1]
           let start = body.Index + quoted.Index
           select new Value(match.Groups["key"].Value, text, start, start + quoted.Length, MayBePlain: false),
    ];

    private Value[] YamlValues(Group body)
    {
        try
        {
            return [.. ScalarsOfMappings(body.Value).Select(value => value.MovedBy(body.Index))];
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException or ArgumentException)
        {
            _file.Monitor.Warn($"{_document.LocationOf(body.Index)}: the front matter is not valid YAML, and is not translated.");
            return [];
        }
    }

    private static IEnumerable<Value> ScalarsOfMappings(string yaml)
    {
        var parser = new Parser(new StringReader(yaml));
        Stack<(NodeEvent Start, int Children)> open = [];
        for (ParsingEvent? last = null; parser.MoveNext(); last = parser.Current)
        {
            if (parser.Current is MappingEnd or SequenceEnd)
            {
                open.Pop();
            }
            else if (parser.Current is NodeEvent or AnchorAlias && open.TryPop(out (NodeEvent Start, int Children) parent))
            {
                open.Push((parent.Start, parent.Children + 1));
                if (parent.Start is MappingStart mapping && parent.Children % 2 == 1 && last is Scalar key
                    && parser.Current is Scalar scalar)
                {
                    // An anchor or a tag stays, and so does the line end after a block of text.
                    int start = (int)scalar.Start.Index + Properties().Match(yaml, (int)scalar.Start.Index).Length;
                    int end = yaml.AsSpan(..(int)scalar.End.Index).TrimEnd().Length;
                    bool mayBePlain = scalar.Style == ScalarStyle.Plain && mapping.Style == MappingStyle.Block;
                    yield return new Value(key.Value, scalar.Value, start, end, mayBePlain);
                }
            }

            if (parser.Current is MappingStart or SequenceStart)
            {
                open.Push(((NodeEvent)parser.Current, 0));
            }
        }
    }

    private void Add(Value value)
    {
        if (value.Text == "" || (value.MayBePlain && NotText().IsMatch(value.Text)))
        {
            return;
        }

        if (value.Key is "lang" or "language" && _file.TargetLanguage is { } language && _document.Text[value.Start - 1] != '\n')
        {
            Edits.Add(new Edit(value.Start, value.End, Write(language, value.MayBePlain)));
        }
        else if (ShownKey().IsMatch(value.Key))
        {
            Piece[] words = [new Piece(Content.InlineKind.Words, value.Start, value.End, value.Text)];
            Passages.Add(new Passage(words, translated =>
                Write(string.Concat(translated.Select(piece => piece.Text)), value.MayBePlain)));
        }
    }

    /// <summary>YAML and TOML read these double-quoted strings alike.</summary>
    private string Write(string text, bool mayBePlain)
    {
        string Escaped(Rune rune) =>
            rune.Value switch
            {
                '"' or '\\' => $"\\{rune}",
                '\n' => "\\n",
                < ' ' or (>= 0x7F and < 0xA0) or 0x2028 or 0x2029 or 0xFEFF or 0xFFFE or 0xFFFF => Numbered(rune.Value),
                _ => _document.CanEncode(rune.ToString()) ? rune.ToString() : Numbered(rune.Value),
            };

        string escaped = string.Concat(text.EnumerateRunes().Select(Escaped));
        return mayBePlain && escaped == text && !NotPlain().IsMatch(text) && !NotText().IsMatch(text) ? text : $"\"{escaped}\"";
    }

    private static string Numbered(int character) => string.Create(CultureInfo.InvariantCulture, $"\\U{character:X8}");

    [GeneratedRegex(
        @"\A(?:---[ \t]*\r?\n(?<body>.*?)^(?:---|\.\.\.)|\+\+\+[ \t]*\r?\n(?<body>.*?)^\+\+\+)[ \t]*\r?$",
        RegexOptions.Singleline | RegexOptions.Multiline)]
    private static partial Regex Fenced();

    /// <summary>Without one, the fences are rules or a heading's underline.</summary>
    [GeneratedRegex(@"\A(?>\s+|#.*)*(?:[""']?[\w.$@-]+(?: [\w-]+)?[""']?[ \t]*:\s|\{)")]
    private static partial Regex FirstKey();

    [GeneratedRegex(
        """^[ \t]*(?<key>[\w-]+)[ \t]*=[ \t]*(?<value>"(?:[^"\\\n]|\\["\\])*"|'[^'\n]*')[ \t]*(?:#.*)?\r?$""",
        RegexOptions.Multiline)]
    private static partial Regex TomlString();

    [GeneratedRegex(@"\G(?:[&!]\S*\s+)*")]
    private static partial Regex Properties();

    [GeneratedRegex(
        @"\A(?:(?:sub|link|short|menu|nav|seo|meta|og)?[_-]?(?:title|description)|summary|abstract|excerpt|intro|lead"
        + @"|tagline|caption|alt|sidebar_label)\z",
        RegexOptions.IgnoreCase)]
    private static partial Regex ShownKey();

    [GeneratedRegex(@"\A(?:true|false|yes|no|on|off|y|n|null)\z", RegexOptions.IgnoreCase)]
    private static partial Regex NotText();

    [GeneratedRegex(@"\A[^\p{L}¿¡]|:\s|\s#|[:\s]\z")]
    private static partial Regex NotPlain();

    private sealed record Value(string Key, string Text, int Start, int End, bool MayBePlain)
    {
        public Value MovedBy(int offset) => this with { Start = Start + offset, End = End + offset };
    }
}
