using MtPrep.Text.Markup;

namespace MtPrep.Documents.Content;

/// <summary>A line or message whose tags and placeholders are written in it, as a paragraph's content, and back.</summary>
internal sealed class MarkedLine
{
    private readonly MarkedText _text;
    private readonly HashSet<Code> _spanEnds;

    public MarkedLine(string line)
    {
        _text = MarkedText.Parse(line);
        _spanEnds = EndsOfNestedSpans(_text.Tags);
        IsMarkup = _text is { Tags: not [], Flaw: null } || Array.Exists(_text.Codes, code => code.Kind == CodeKind.Reference);
        Content = [.. Read()];
    }

    /// <summary>A code's id is its index among the line's codes.</summary>
    public Inline[] Content { get; }

    /// <summary>Whether &amp; and &lt; are special in it. They are not in <c>usage: cp &lt;file&gt;</c>.</summary>
    public bool IsMarkup { get; }

    /// <summary>The line with a translation's words, which stay text, and its own codes as they were written.</summary>
    public string Write(Inline[] translation) =>
        translation.AsSpan().SequenceEqual(Content) ? _text.Line : string.Concat(translation.Select(Spell));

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

    private string Spell(Inline inline) =>
        !inline.IsWords ? _text.Codes[inline.Id].Written
        : IsMarkup ? CharacterReferences.EscapeAll(inline.Text)
        : inline.Text;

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
}
