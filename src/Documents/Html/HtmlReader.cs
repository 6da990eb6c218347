using System.Runtime.InteropServices;
using AngleSharp.Html.Parser;
using MtPrep.Core.Errors;
using MtPrep.Documents.Content;
using MtPrep.Documents.Files;

namespace MtPrep.Documents.Html;

/// <summary>Turns HTML into runs of pieces. Markdown adds its own pieces between the tags.</summary>
internal sealed class HtmlReader(HtmlSource source, HtmlWriter writer)
{
    private readonly OpenElements _open = new();
    private readonly List<Piece> _run = [];
    private List<Piece[]> _innerRuns = [];

    /// <summary>Those that a reader sees, each as a passage.</summary>
    public List<Passage> Attributes { get; } = [];

    /// <summary>The first <c>html</c> tag.</summary>
    public Tag? Root { get; private set; }

    public bool Translates => _open.Translates;

    public int Depth => _open.Depth;

    /// <summary>The place that the next piece will have in the run.</summary>
    public int NextPiece => _run.Count;

    public void Read(int start, int end)
    {
        int textStart = start;
        foreach (Token token in Tokens.In(source.Text, start, end, source.IsXml))
        {
            // A "<" that starts no tag divides text into several tokens.
            if (token.Type != HtmlTokenType.Character)
            {
                AddText(textStart, token.Start);
                AddMarkup(token);
                textStart = token.End;
            }
        }

        AddText(textStart, end);
    }

    /// <summary>Where text is not translated, each piece is a boundary.</summary>
    public void Add(Piece piece)
    {
        source.Counted(piece);
        _run.Add(Translates ? piece : piece with { Kind = InlineKind.Boundary });
    }

    /// <summary>Ends a span whose opening is at this place in the run.</summary>
    public void Close(int firstPiece, Piece closing)
    {
        Add(closing);
        if (IsOpeningAt(firstPiece, closing.OpenedAt) && _run[firstPiece].Markup is null && _run[^1].Kind == InlineKind.Closing
            && Piece.Joined(CollectionsMarshal.AsSpan(_run)[firstPiece..]) is { } joined)
        {
            Replace(firstPiece, joined);
        }
    }

    /// <summary>Ends the elements from this depth inwards, which have no end tags.</summary>
    public void EndFrom(int depth)
    {
        while (Depth > depth)
        {
            // In "List<String>", the tag was never meant to start a span.
            Element ended = _open.Pop();
            if (IsOpeningAt(ended.FirstPiece, ended.Tag.Start) && !Elements.Formatting.Contains(ended.Name)
                && ended.Name != "span" && !Elements.IsLink(ended.Name))
            {
                _run[ended.FirstPiece] = _run[ended.FirstPiece] with { Kind = InlineKind.Point };
            }
        }
    }

    /// <summary>All that was read since the last call, settled: the runs within codes, and then the main one.</summary>
    public List<Piece[]> TakeRuns()
    {
        (List<Piece[]> runs, _innerRuns) = (_innerRuns, []);
        runs.Add([.. _run]);
        _run.Clear();
        return runs.ConvertAll(Runs.Settled);
    }

    private void AddText(int start, int end)
    {
        if (start == end)
        {
            return;
        }

        bool isRaw = Depth > 0 && Elements.Raw.Contains(_open[Depth - 1].Name);
        foreach (Piece piece in isRaw ? [new Piece(InlineKind.Boundary, start, end)] : HtmlText.Read(source, start, end))
        {
            Add(piece);
        }
    }

    private void AddMarkup(Token token)
    {
        switch (token.Type)
        {
            case HtmlTokenType.StartTag:
                Start(token.Tag!);
                break;
            case HtmlTokenType.EndTag:
                End(token.Tag!);
                break;
            case HtmlTokenType.Comment:
                Add(new Piece(InlineKind.Point, token.Start, token.End));
                break;
            default:
                Add(new Piece(InlineKind.Boundary, token.Start, token.End));
                break;
        }
    }

    private void Start(Tag tag)
    {
        if (tag.Attributes.Length > Tag.MostAttributes)
        {
            throw LocationOf(tag.Start).Error(
                $"has a tag with more than {Tag.MostAttributes} attributes. Check its closing '>'.");
        }

        EndFrom(_open.DepthAtStartOf(tag.Name));
        Element element = _open.Child(tag, NextPiece);
        Root ??= tag.Name == "html" ? tag : null;
        if (element.IsAllowed)
        {
            AddAttributes(tag);
        }

        bool isEmpty = Elements.Empty.Contains(tag.Name)
            || (tag.IsSelfClosing && (source.IsXml || !Elements.Raw.Contains(tag.Name)));
        InlineKind kind = element.IsBlock ? InlineKind.Boundary
            : isEmpty ? Elements.CodeFor(tag.Name) ?? InlineKind.Point
            : CodeFor(element) is null ? InlineKind.Opening
            : InlineKind.Boundary;
        Add(new Piece(kind, tag.Start, tag.End) { IsLink = Elements.IsLink(tag.Name) });
        if (!isEmpty)
        {
            _open.Push(Depth < DocumentLimits.DeepestNesting ? element : throw DocumentLimits.TooDeep(LocationOf(tag.Start)));
        }
    }

    private void End(Tag tag)
    {
        var boundary = new Piece(InlineKind.Boundary, tag.Start, tag.End);
        if (_open.EndedBy(tag.Name) is not int depth)
        {
            Add(boundary);
        }
        else if (!_open[depth].IsBlock && CodeFor(_open[depth]) is null
            && Enumerable.Range(depth, Depth - depth).Any(inner => _open[inner].IsBlock))
        {
            // A span's end tag does not end a block that started within it.
            _open.RemoveAt(depth);
            Add(boundary);
        }
        else if (depth == Depth - 2 && IsMovableFormatting(_open[depth]) && IsMovableFormatting(_open[depth + 1]))
        {
            EndMisnested(tag);
        }
        else
        {
            EndFrom(depth + 1);
            EndInnermost(boundary);
        }
    }

    /// <summary>Reads <c>[b]1[i]2[/b]3[/i]</c> as a browser does, and so writes it: <c>[b]1[i]2[/i][/b][i]3[/i]</c>.</summary>
    private void EndMisnested(Tag tag)
    {
        Element inner = _open.Pop();
        Add(new Piece(InlineKind.Closing, tag.Start, tag.Start) { OpenedAt = inner.Tag.Start, Markup = $"</{inner.Name}>" });
        EndInnermost(new Piece(InlineKind.Boundary, tag.Start, tag.End));
        Piece again = _run[inner.FirstPiece] with { Start = tag.End, End = tag.End };
        _open.Push(inner with { Tag = inner.Tag with { Start = again.Start }, FirstPiece = NextPiece });
        Add(again with { Markup = source.Document.Text[inner.Tag.Start..inner.Tag.End] });
    }

    private void EndInnermost(Piece tag)
    {
        Element element = _open.Pop();
        bool isInRun = element.FirstPiece < NextPiece && _run[element.FirstPiece].Start == element.Tag.Start;
        if (element.IsBlock || !isInRun || !Translates)
        {
            Add(tag);
        }
        else if (CodeFor(element) is { } kind)
        {
            Piece[] content = [.. _run.Skip(element.FirstPiece + 1)];
            _innerRuns.AddRange(Array.Exists(content, piece => piece.HasLetters) ? [content] : []);
            Enclose(element, kind, tag.End);
        }
        else if (element.Name == "sup" && !_run.Skip(element.FirstPiece).Any(piece => piece.HasLetters || piece.IsBoundary))
        {
            Enclose(element, InlineKind.Point, tag.End);
        }
        else
        {
            Close(element.FirstPiece, tag with { Kind = InlineKind.Closing, OpenedAt = element.Tag.Start });
        }
    }

    /// <summary>Puts one code in the place of an element's pieces.</summary>
    private void Enclose(Element element, InlineKind kind, int end)
    {
        List<Piece> pieces = _run[element.FirstPiece..];
        string shown = kind == InlineKind.Kept && !element.IsTranslated ? string.Concat(pieces.Select(piece => piece.Text)) : "";
        bool isLink = pieces.Exists(piece => piece.IsLink);
        Replace(element.FirstPiece, new Piece(kind, element.Tag.Start, end, shown) { IsLink = isLink });
    }

    private void Replace(int firstPiece, Piece code)
    {
        _run.RemoveRange(firstPiece, NextPiece - firstPiece);
        _run.Add(code);
    }

    private void AddAttributes(Tag tag)
    {
        foreach (TagAttribute attribute in tag.Attributes.Where(attribute => attribute.Value != "" && tag.Shows(attribute)))
        {
            IEnumerable<Piece> pieces = Templates.Read(source, attribute.Start, attribute.End, Tokens.DecodeValue);
            Attributes.Add(new Passage([.. pieces.Select(source.Counted)], value => writer.Value(value, attribute.Quote)));
        }

        if (tag["srcdoc"] is [_, ..])
        {
            source.Monitor.Warn($"{LocationOf(tag.Start)}: the page in a srcdoc attribute is not translated.");
        }
    }

    private static InlineKind? CodeFor(Element element) =>
        Elements.CodeFor(element.Name) ?? (element.IsTranslated ? null : InlineKind.Kept);

    private bool IsMovableFormatting(Element element) =>
        Elements.Formatting.Contains(element.Name)
        && IsOpeningAt(element.FirstPiece, element.Tag.Start)
        && _run[element.FirstPiece].Markup is null
        && !_run.Skip(element.FirstPiece).Any(piece => piece.IsBoundary);

    private bool IsOpeningAt(int index, int start) =>
        index < NextPiece && _run[index].Kind == InlineKind.Opening && _run[index].Start == start;

    private Location LocationOf(int offset) => source.Document.LocationOf(offset);
}
