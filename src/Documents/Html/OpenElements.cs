namespace MtPrep.Documents.Html;

/// <param name="Tag">Its start tag.</param>
/// <param name="FirstPiece">Where that stands in the run that was being read.</param>
/// <param name="IsAllowed">What the nearest <c>translate</c> attribute says, which holds for attributes too.</param>
/// <param name="IsTranslated">Whether its text is.</param>
internal sealed record Element(Tag Tag, int FirstPiece, bool IsAllowed, bool IsTranslated)
{
    public string Name => Tag.Name;

    public bool IsBlock => Elements.Blocks.Contains(Name);
}

/// <summary>The elements round the place being read, outermost first, and HTML's rules for which a tag ends.</summary>
internal sealed class OpenElements
{
    private readonly List<Element> _open = [];

    public int Depth => _open.Count;

    /// <summary>Whether text is translated here.</summary>
    public bool Translates => _open is [] or [.., { IsTranslated: true }];

    public Element this[int depth] => _open[depth];

    /// <summary>The element that a tag would start here.</summary>
    public Element Child(Tag tag, int firstPiece)
    {
        bool? wish = tag.Translates();
        bool isTranslated = !Elements.Raw.Contains(tag.Name) && (wish ?? (Translates && !Elements.Code.Contains(tag.Name)));
        return new Element(tag, firstPiece, wish ?? _open is [] or [.., { IsAllowed: true }], isTranslated);
    }

    public void Push(Element element) => _open.Add(element);

    public Element Pop()
    {
        Element innermost = _open[^1];
        _open.RemoveAt(Depth - 1);
        return innermost;
    }

    public void RemoveAt(int depth) => _open.RemoveAt(depth);

    /// <summary>How many stay open at a start tag, which may imply the end of others.</summary>
    public int DepthAtStartOf(string name) =>
        name switch
        {
            "li" => Find(open => open == "li", within: open => open is "ul" or "ol" or "menu" || IsScope(open)),
            "dt" or "dd" => Find(open => open is "dt" or "dd", within: open => open == "dl" || IsScope(open)),
            "td" or "th" => FindInTable("td", "th", "caption", "colgroup"),
            "tr" => FindInTable("tr") ?? DepthAtStartOf("td"),
            "tbody" or "tfoot" or "thead" => FindInTable("tbody", "tfoot", "thead") ?? DepthAtStartOf("tr"),
            "option" => Find(open => open == "option", within: open => open is "select" or "datalist"),
            "optgroup" => Find(open => open == "optgroup", within: open => open == "select") ?? DepthAtStartOf("option"),
            "rb" or "rp" or "rt" => Find(open => open is "rb" or "rp" or "rt", within: open => open == "ruby"),
            "a" or "button" or "nobr" => Find(open => open == name, within: Elements.Blocks.Contains),
            "body" => Find(open => open == "head", within: IsScope),
            _ => null,
        }
        ?? (Elements.Blocks.Contains(name) ? Find(open => open == "p", within: KeepsParagraphOpen) : null)
        ?? Depth;

    /// <summary>The depth of the element that an end tag belongs to, if any.</summary>
    public int? EndedBy(string name) =>
        Elements.IsHeading(name) ? Find(Elements.IsHeading, within: IsScope)
        : Find(open => open == name, within: Elements.TableParts.Contains(name) ? IsTable : IsScope);

    private static bool IsScope(string name) => Elements.Scopes.Contains(name);

    private static bool IsTable(string name) => name is "table" or "template";

    private static bool KeepsParagraphOpen(string name) =>
        IsScope(name) || name == "button" || Elements.CodeFor(name) is not null;

    private int? FindInTable(params string[] names) => Find(open => names.Contains(open), within: IsTable);

    private int? Find(Func<string, bool> isSought, Func<string, bool> within)
    {
        int depth = _open.FindLastIndex(element => isSought(element.Name) || within(element.Name));
        return depth >= 0 && isSought(_open[depth].Name) ? depth : null;
    }
}
