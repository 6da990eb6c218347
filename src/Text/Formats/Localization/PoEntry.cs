using System.Text;
using System.Text.RegularExpressions;
using MtPrep.Core.Errors;
using MtPrep.Text.Input;

namespace MtPrep.Text.Formats.Localization;

/// <summary>One entry of a gettext catalogue, put together from its lines.</summary>
internal sealed partial class PoEntry
{
    private readonly OrderedDictionary<string, StringBuilder> _textByKeyword = [];
    private StringBuilder? _lastText;
    private int _length;

    /// <summary>The line of <c>msgid</c>, or without one the first keyword's.</summary>
    public Location Location { get; private set; }

    public bool IsFuzzy { get; private set; }

    public bool IsEmpty => _textByKeyword.Count == 0;

    public bool HasTranslation => _textByKeyword.ContainsKey("msgstr") || _textByKeyword.ContainsKey("msgstr[0]");

    /// <summary>After a translation, only its continuation or another plural form belongs to the entry.</summary>
    public bool EndsBefore(string line) => HasTranslation && !line.StartsWith('"') && !StartsWithMsgstr(line);

    public void Add(string line, Location location)
    {
        if (line.StartsWith('#'))
        {
            AddComment(line);
        }
        else
        {
            AddField(line, location);
        }
    }

    /// <summary>The translation, or each of its plural forms, with the text that it translates.</summary>
    public IEnumerable<(string Original, string Translation)> Translations()
    {
        foreach (string keyword in _textByKeyword.Keys.Where(StartsWithMsgstr))
        {
            bool isSingular = keyword is "msgstr" or "msgstr[0]";
            yield return (TextOf(isSingular ? "msgid" : "msgid_plural"), TextOf(keyword));
        }
    }

    private static bool StartsWithMsgstr(string text) => text.StartsWith("msgstr", StringComparison.Ordinal);

    /// <summary>Every named control character becomes a line break, which ends up as a space in the pair.</summary>
    private static string Unescape(Match escape)
    {
        string code = escape.Groups["code"].Value;
        return code switch
        {
            "n" or "t" or "r" or "a" or "b" or "f" or "v" => "\n",
            ['x', _, ..] => char.ConvertFromUtf32(Convert.ToInt32(code[1..], fromBase: 16)),
            [>= '0' and <= '7', ..] => char.ConvertFromUtf32(Convert.ToInt32(code, fromBase: 8)),
            _ => code,
        };
    }

    [GeneratedRegex("""^(?<keyword>msgctxt|msgid|msgid_plural|msgstr(?:\[[0-9]{1,2}\])?)?\s*"(?<text>(?>[^"\\]+|\\.)*)"$""")]
    private static partial Regex Field();

    [GeneratedRegex(@"\\(?<code>x[0-9A-Fa-f]{1,2}|[0-7]{1,3}|.)")]
    private static partial Regex Escape();

    private string TextOf(string keyword) =>
        _textByKeyword.GetValueOrDefault(keyword)?.ToString() ?? throw Location.Error($"the entry has no {keyword}. Add it.");

    private void AddComment(string line)
    {
        if (line.StartsWith("#~", StringComparison.Ordinal))
        {
            // The flags so far were those of this obsolete entry.
            IsFuzzy = false;
        }
        else if (line.StartsWith("#,", StringComparison.Ordinal) && line.Contains("fuzzy", StringComparison.Ordinal))
        {
            IsFuzzy = true;
        }
    }

    private void AddField(string line, Location location)
    {
        Match field = Field().Match(line);
        string keyword = field.Groups["keyword"].Value;
        bool isContinuation = keyword == "";
        bool isInPlace = isContinuation ? !IsEmpty : !_textByKeyword.ContainsKey(keyword);
        if (!field.Success || !isInPlace)
        {
            throw location.Error(
                $"'{Excerpt.Of(line)}' does not belong here. Expected msgid, then msgstr, each with a quoted string.");
        }

        if (IsEmpty || keyword == "msgid")
        {
            Location = location;
        }

        if (!isContinuation)
        {
            _lastText = new StringBuilder();
            _textByKeyword.Add(keyword, _lastText);
        }

        _lastText!.Append(Escape().Replace(field.Groups["text"].Value, Unescape));
        _length += line.Length;
        if (_length > LineReader.MaxLineBytes)
        {
            throw Location.Error(
                $"the entry is longer than {LineReader.MaxLineMebibytes} MiB. Put one sentence or paragraph in each.");
        }
    }
}
