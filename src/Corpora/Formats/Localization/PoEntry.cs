using System.Text;
using MtPrep.Core.Errors;
using MtPrep.Corpora.Input;

namespace MtPrep.Corpora.Formats.Localization;

/// <summary>One entry of a gettext catalogue, put together from its tokens. Its texts still have their escapes.</summary>
internal sealed class PoEntry
{
    private readonly OrderedDictionary<string, StringBuilder> _textByKeyword = [];
    private StringBuilder? _lastText;
    private int _length;

    /// <summary>The line of <c>msgid</c>, or without one the first keyword's.</summary>
    public Location Location { get; private set; }

    public bool IsFuzzy { get; private set; }

    /// <summary>With a context, an empty <c>msgid</c> is a message like any other.</summary>
    public bool IsHeader => TextOf("msgid") == "" && !HasContext;

    public bool HasContext => _textByKeyword.ContainsKey("msgctxt");

    /// <summary>The keyword of the translation, or of each of its plural forms.</summary>
    public IEnumerable<string> Translations => _textByKeyword.Keys.Where(IsTranslation);

    public static IEnumerable<PoEntry> Read(IEnumerable<PoToken> tokens)
    {
        var entry = new PoEntry();
        foreach (PoToken token in tokens)
        {
            bool goesOn = token.Kind == PoTokenKind.String || (token.Kind == PoTokenKind.Keyword && IsTranslation(token.Text));
            if (!goesOn && entry.Translations.Any())
            {
                yield return entry;
                entry = new PoEntry();
            }

            entry.Add(token);
        }

        if (entry.Translations.Any())
        {
            yield return entry;
        }
        else if (entry._textByKeyword.Keys.Any(keyword => keyword != "domain"))
        {
            throw entry.Location.Error("the file ends before this entry's msgstr. Is it cut short?");
        }
    }

    public string TextOf(string keyword) =>
        _textByKeyword.GetValueOrDefault(keyword)?.ToString() ?? throw Location.Error($"the entry has no {keyword}. Add it.");

    private static bool IsTranslation(string keyword) => keyword.StartsWith("msgstr", StringComparison.Ordinal);

    private void Add(PoToken token)
    {
        switch (token.Kind)
        {
            case PoTokenKind.Comment:
                AddComment(token.Text);
                break;
            case PoTokenKind.Keyword when _textByKeyword.TryAdd(token.Text, new StringBuilder()):
                Location = _lastText is null || token.Text == "msgid" ? token.Location : Location;
                _lastText = _textByKeyword[token.Text];
                break;
            case PoTokenKind.String when _lastText is not null:
                AddString(token.Text);
                break;
            default:
                throw PoLexer.Misplaced(token.Text, token.Location);
        }
    }

    private void AddComment(string comment)
    {
        if (comment.StartsWith("#~", StringComparison.Ordinal))
        {
            // The flags so far were those of this obsolete entry.
            IsFuzzy = false;
        }
        else if (comment is ['#', ',' or '!', .. var flags])
        {
            IsFuzzy |= flags.Split(',', ' ', '\t').Contains("fuzzy");
        }
    }

    private void AddString(string text)
    {
        if (text != "" && _lastText!.Length > 0)
        {
            _lastText.Append(PoEscapes.Seam);
        }

        _lastText!.Append(text);
        _length += text.Length;
        if (_length > LineReader.MaxLineBytes)
        {
            throw LineReader.TooLong(Location, "the entry");
        }
    }
}
