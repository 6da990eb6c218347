using System.Runtime.InteropServices;
using MtPrep.Text.Markup;

namespace MtPrep.Documents.Content;

/// <summary>
/// A line or message whose tags and placeholders are written in it, as a paragraph's content, and back. One of ICU's choices is
/// kept as a word of its sentence, so that the sentence stays whole, and its branches follow at the end of the content.
/// </summary>
internal sealed class MarkedLine
{
    private const int NoChoice = -1;

    private readonly MarkedText _text;
    private readonly HashSet<Code> _spanEnds;
    private readonly List<Choice> _choices;

    public MarkedLine(string line)
    {
        _text = MarkedText.Parse(line);
        _spanEnds = EndsOfNestedSpans(_text.Tags);
        IsMarkup = _text is { Tags: not [], Flaw: null } || Array.Exists(_text.Codes, code => code.Kind == CodeKind.Reference);
        _choices = _text.HasChoice ? Choice.Outermost(_text.Codes) : [];
        _choices = _spanEnds.Any(end => ChoiceAt(end) != ChoiceAt(end.Partner!)) ? [] : _choices;
        Content = _choices is [] ? [.. Read()] : [.. WithChoicesLast([.. Read()])];
    }

    /// <summary>A code's id is its index among the line's codes. Those of the choices come after them.</summary>
    public Inline[] Content { get; }

    /// <summary>Whether &amp; and &lt; are special in it. They are not in <c>usage: cp &lt;file&gt;</c>.</summary>
    public bool IsMarkup { get; }

    /// <summary>The line with a translation's words, which stay text, and its own codes as they were written.</summary>
    public string Write(Inline[] translation)
    {
        if (translation.AsSpan().SequenceEqual(Content))
        {
            return _text.Line;
        }

        ILookup<int, Inline> parts = ByChoice(translation).ToLookup(item => item.Choice, item => item.Inline);
        string Spell(Inline inline) =>
            inline.IsWords ? (IsMarkup ? CharacterReferences.EscapeAll(inline.Text) : inline.Text)
            : inline.Id < _text.Codes.Length ? _text.Codes[inline.Id].Written
            : string.Concat(parts[inline.Id - _text.Codes.Length].Select(Spell));
        return string.Concat(parts[NoChoice].Select(Spell));
    }

    private static HashSet<Code> EndsOfNestedSpans(Code[] tags)
    {
        HashSet<Code> ends = [];
        Stack<Code> open = [];
        foreach (Code tag in tags.Where(tag => tag is { Partner: not null, IsFixed: false }))
        {
            if (open.TryPeek(out Code? innermost) && innermost.Partner == tag)
            {
                ends.UnionWith([open.Pop(), tag]);
            }
            else if (tag.Role == CodeRole.Opening && (innermost is null || tag.Partner!.Start < innermost.Partner!.Start))
            {
                open.Push(tag);
            }
        }

        return ends;
    }

    private int ChoiceAt(Code code) =>
        Math.Max(CollectionsMarshal.AsSpan(_choices).BinarySearch(new Within(code.Start)), NoChoice);

    /// <summary>
    /// Each item with the choice that it lies in. A choice's first and last codes are boundaries, so never move.
    /// </summary>
    private IEnumerable<(int Choice, Inline Inline)> ByChoice(Inline[] content)
    {
        int open = NoChoice;
        foreach (Inline inline in content)
        {
            Code? code = inline.Kind == InlineKind.Boundary ? _text.Codes[inline.Id] : null;
            open = code is null ? open : ChoiceAt(code);
            yield return (open, inline);
            open = open != NoChoice && code == _choices[open].Last ? NoChoice : open;
        }
    }

    private IEnumerable<Inline> WithChoicesLast(Inline[] content)
    {
        (int Choice, Inline Inline)[] items = [.. ByChoice(content)];
        IEnumerable<Inline> sentence =
            from item in items
            where item.Choice == NoChoice || (!item.Inline.IsWords && _text.Codes[item.Inline.Id] == _choices[item.Choice].First)
            select item.Choice == NoChoice ? item.Inline : Inline.Code(InlineKind.Kept, _text.Codes.Length + item.Choice, "{…}");
        return sentence.Concat(items.Where(item => item.Choice != NoChoice).Select(item => item.Inline));
    }

    private IEnumerable<Inline> Read()
    {
        int done = 0;
        foreach ((int id, Code code) in _text.Codes.Index().Where(code => code.Item.Kind != CodeKind.Reference))
        {
            if (code.PlainStart > done)
            {
                yield return Inline.Words(_text.Plain[done..code.PlainStart]);
            }

            InlineKind kind = KindOf(code);
            string shown = kind == InlineKind.Kept ? code.Written : "";
            yield return Inline.Code(kind, id, shown) with { KeepsOrder = Placeholders.TakesNextArgument(code) };
            done = code.PlainEnd;
        }

        if (done < _text.Plain.Length)
        {
            yield return Inline.Words(_text.Plain[done..]);
        }
    }

    private InlineKind KindOf(Code code) =>
        code switch
        {
            _ when _spanEnds.Contains(code) => code.Role == CodeRole.Opening ? InlineKind.Opening : InlineKind.Closing,
            { Kind: CodeKind.Tag, Name: "br" } => InlineKind.LineBreak,
            { Kind: CodeKind.Tag, Partner: null } when !IsMarkup => InlineKind.Kept,
            { IsFixed: true } or { Partner: not null } => InlineKind.Boundary,
            { Kind: CodeKind.Tag } when !StandsAsWord(code) => InlineKind.Point,
            _ => InlineKind.Kept,
        };

    /// <summary>As in <c>Hello &lt;x id="1"/&gt;, welcome</c>, where a program puts in a name.</summary>
    private bool StandsAsWord(Code tag) =>
        _text.Plain.AsSpan(..tag.PlainStart) is [] or [.., ' ' or '(' or '"' or '“']
        && (tag.PlainEnd == _text.Plain.Length || !char.IsLetterOrDigit(_text.Plain[tag.PlainEnd]))
        && !tag.Written.StartsWith("<!", StringComparison.Ordinal);

    /// <summary>Equals the choice that holds an offset of the line.</summary>
    private readonly struct Within(int offset) : IComparable<Choice>
    {
        public int CompareTo(Choice? other) => offset < other!.First.Start ? -1 : offset < other.Last.End ? 0 : 1;
    }
}
