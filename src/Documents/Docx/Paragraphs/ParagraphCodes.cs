using MtPrep.Documents.Content;
using MtPrep.Documents.Docx.Formatting;

namespace MtPrep.Documents.Docx.Paragraphs;

/// <summary>Turns a paragraph's items into words and numbered codes, and a translation of those into pieces.</summary>
internal sealed class ParagraphCodes
{
    /// <summary>Each with the innermost link, field or content control that held it.</summary>
    private readonly List<(Item Item, Item? Enclosure)> _codes = [];
    private readonly List<Piece> _before = [];
    private readonly List<Piece> _after = [];
    private readonly RunFormat _own;

    public ParagraphCodes(Item[] items, RunFormat plain)
    {
        Item whole = FormatSpans.In(new Item(InlineKind.Opening, []) { Inside = SetEdgesAside(items) }, plain);
        _own = whole.Format!;
        List<Inline> content = [];
        Number(whole.Inside, enclosure: null, content);
        Content = [.. content];
    }

    public Inline[] Content { get; }

    /// <summary>
    /// Word's own XML means nothing outside its file, so this is a short tag that tells the kinds of code apart.
    /// </summary>
    public string MarkupOf(Inline code)
    {
        Item item = _codes[code.Id].Item;
        string name = item.Pieces switch
        {
            [WrapperEdge edge, ..] => edge.Wrapper.Name.LocalName,
            [RunChild child, ..] => child.Element.Name.LocalName,
            [RunSibling sibling, ..] => sibling.Element.Name.LocalName,
            _ => "r",
        };
        return code.Kind switch
        {
            InlineKind.Opening => $"<{string.Join(' ', [name, .. item.Format!.PropertyNames])}>",
            InlineKind.Closing => $"</{name}>",
            _ => $"<{name}/>",
        };
    }

    public List<Piece> PiecesOf(Inline[] translation)
    {
        List<Piece> pieces = [.. _before];
        Stack<(Item Span, Item? Enclosure)> open = [];
        Stack<List<int>> strays = [];
        Item? Enclosure() => open.TryPeek(out var top) ? top.Enclosure : null;

        // A link may not hold another, nor a plain-text control a picture, and updating a field would delete a footnote in it.
        void Place(int id)
        {
            (Item code, Item? home) = _codes[id];
            bool mayGoAnywhere = code.Kind == InlineKind.Boundary || code.Pieces.All(piece => piece is TextPiece);
            if (mayGoAnywhere || Enclosure() is null || ReferenceEquals(Enclosure(), home))
            {
                pieces.AddRange(code.Pieces);
            }
            else
            {
                strays.Peek().Add(id);
            }
        }

        foreach (Inline inline in translation)
        {
            switch (inline.Kind)
            {
                case InlineKind.Words:
                    pieces.Add(new TextPiece(InlineKind.Words, inline.Text, open.TryPeek(out var top) ? top.Span.Format! : _own));
                    break;
                case InlineKind.Opening:
                    Item span = _codes[inline.Id].Item;
                    open.Push((span, Encloses(span) ? span : Enclosure()));
                    strays.Push([]);
                    pieces.AddRange(span.Pieces);
                    break;
                case InlineKind.Closing:
                    pieces.AddRange(open.Pop().Span.End);
                    strays.Pop().ForEach(Place);
                    break;
                default:
                    Place(inline.Id);
                    break;
            }
        }

        pieces.AddRange(_after);
        Ranges.RestoreOrder(pieces);
        return pieces;
    }

    private static bool Encloses(Item span) => span.Bracket?.Kind is BracketKind.Field or BracketKind.Wrapper;

    /// <summary>A picture or a symbol at either end is more likely an ornament than a word.</summary>
    private static bool IsInSentence(Item item) =>
        item.Kind == InlineKind.Kept
            ? !item.Pieces.All(piece => piece is RunChild { Kind: InlineKind.Kept })
            : item.IsWords || item.IsSpan;

    /// <summary>
    /// What lies before or after all the words, or round them all, is not shown to translation. So a heading's words stay in its
    /// bookmark, and none fall into a field that began in an earlier paragraph.
    /// </summary>
    private Item[] SetEdgesAside(Item[] items)
    {
        int start = Math.Max(Array.FindIndex(items, IsInSentence), 0);
        int end = Array.FindLastIndex(items, IsInSentence) + 1;
        _before.AddRange(items[..start].SelectMany(item => item.Pieces));
        _after.InsertRange(0, items[end..].SelectMany(item => item.Pieces));
        if (items[start..end] is not [{ IsSpan: true } span])
        {
            return items[start..end];
        }

        _before.AddRange(span.Pieces);
        _after.InsertRange(0, span.End);
        return SetEdgesAside(span.Inside);
    }

    private void Number(Item[] items, Item? enclosure, List<Inline> content)
    {
        foreach (Item item in items)
        {
            if (item.IsWords)
            {
                content.Add(Inline.Words(item.Text));
                continue;
            }

            int id = _codes.Count;
            _codes.Add((item, enclosure));
            content.Add(Inline.Code(item.Kind, id, item.Kind == InlineKind.Kept ? item.Text : ""));
            if (item.IsSpan)
            {
                Number(item.Inside, Encloses(item) ? item : enclosure, content);
                content.Add(Inline.Code(InlineKind.Closing, id));
            }
        }
    }
}
