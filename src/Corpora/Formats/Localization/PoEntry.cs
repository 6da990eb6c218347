using System.Text;
using MtPrep.Core.Errors;
using MtPrep.Corpora.Input;
using MtPrep.Text.Tokens;

namespace MtPrep.Corpora.Formats.Localization;

/// <summary>One entry of a gettext catalogue, put together from its tokens. Its texts still have their escapes.</summary>
internal sealed class PoEntry
{
    private readonly OrderedDictionary<string, Part> _partByKeyword = [];
    private Part? _lastPart;
    private int? _start;
    private int _length;

    /// <summary>The line of <c>msgid</c>, or without one the first keyword's.</summary>
    public Location Location { get; private set; }

    /// <summary>With its comments, and without any obsolete entries before it.</summary>
    public Token Range => new(_start!.Value, _lastPart!.End);

    public bool IsFuzzy { get; private set; }

    /// <summary>Its last comment of flags, which is the one that gettext reads.</summary>
    public PoToken? FlagLine { get; private set; }

    /// <summary>Where a comment of flags belongs: before its keywords and any comments that give an earlier msgid.</summary>
    public int? FlagPlace { get; private set; }

    public string[] Flags => FlagLine?.Text[2..].Split(',', ' ', '\t') ?? [];

    /// <summary>With a context, an empty <c>msgid</c> is a message like any other.</summary>
    public bool IsHeader => TextOf("msgid") == "" && !HasContext;

    public bool HasContext => _partByKeyword.ContainsKey("msgctxt");

    public bool HasPlural => _partByKeyword.ContainsKey("msgid_plural");

    /// <summary>The keyword of the translation, or of each of its plural forms.</summary>
    public IEnumerable<string> Translations => _partByKeyword.Keys.Where(IsTranslation);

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
        else if (entry._partByKeyword.Keys.Any(keyword => keyword != "domain"))
        {
            throw entry.Location.Error("the file ends before this entry's msgstr. Is it cut short?");
        }
    }

    public string TextOf(string keyword) => PartOf(keyword).Text.ToString();

    /// <summary>Of a keyword and its strings.</summary>
    public Token RangeOf(string keyword) => new(PartOf(keyword).Start, PartOf(keyword).End);

    private static bool IsTranslation(string keyword) => keyword.StartsWith("msgstr", StringComparison.Ordinal);

    private Part PartOf(string keyword) =>
        _partByKeyword.GetValueOrDefault(keyword) ?? throw Location.Error($"the entry has no {keyword}. Add it.");

    private void Add(PoToken token)
    {
        _start ??= token.Range.Start;
        FlagPlace ??= token is { Kind: PoTokenKind.Comment, Text: not ['#', '|', ..] } ? null : token.Range.Start;
        switch (token.Kind)
        {
            case PoTokenKind.Comment:
                AddComment(token);
                break;
            case PoTokenKind.Keyword when _partByKeyword.TryAdd(token.Text, new Part(token.Range)):
                Location = _lastPart is null || token.Text == "msgid" ? token.Location : Location;
                _lastPart = _partByKeyword[token.Text];
                break;
            case PoTokenKind.String when _lastPart is not null:
                AddString(token);
                break;
            default:
                throw PoLexer.Misplaced(token.Text, token.Location);
        }
    }

    private void AddComment(PoToken comment)
    {
        if (comment.Text.StartsWith("#~", StringComparison.Ordinal) && _lastPart is null)
        {
            // The comments so far were those of this obsolete entry.
            (_start, FlagLine, FlagPlace, IsFuzzy) = (null, null, null, false);
        }
        else if (comment.Text is ['#', ',' or '!', ..])
        {
            FlagLine = comment;
            IsFuzzy |= Flags.Contains("fuzzy");
        }
    }

    private void AddString(PoToken token)
    {
        if (token.Text != "" && _lastPart!.Text.Length > 0)
        {
            _lastPart.Text.Append(PoEscapes.Seam);
        }

        _lastPart!.Text.Append(token.Text);
        _lastPart.End = token.Range.End;
        _length += token.Text.Length;
        if (_length > LineReader.MaxLineBytes)
        {
            throw LineReader.TooLong(Location, "the entry");
        }
    }

    private sealed class Part(Token keyword)
    {
        public StringBuilder Text { get; } = new();

        public int Start { get; } = keyword.Start;

        public int End { get; set; } = keyword.End;
    }
}
