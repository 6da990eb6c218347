using System.Text;
using System.Xml.Linq;
using MtPrep.Corpora.Formats.Localization;
using MtPrep.Documents.Content;
using MtPrep.Text.Tokens;

namespace MtPrep.Documents.Xliff;

/// <summary>The text and inline elements of a source. A code's id is the index of its spelling.</summary>
internal sealed class SourceContent
{
    private readonly XliffFile _file;
    private readonly XmlSpelling _spelling;
    private readonly Protection _protection;
    private readonly List<Item> _items = [];

    public SourceContent(XElement source, XliffFile file, XmlSpelling spelling, Protection protection)
    {
        (_file, _spelling, _protection) = (file, spelling, protection);
        AddContentOf(source);
        PairEnds();
        Spellings = [.. _items.Select(item => item.Written)];
        Inlines = [.. _items.Select(ToInline)];
    }

    public Inline[] Inlines { get; }

    public string[] Spellings { get; }

    private static bool IsPinned(XElement element) =>
        XliffUnit.IsSegment(element) || element.Attribute("canReorder")?.Value is "no" or "firstNo";

    /// <summary>For one end of a span, what it shares with the other. Angular names the ends in their ids.</summary>
    private static (bool Opens, string Key)? EndOf(XElement element)
    {
        string key = (element.Attribute("startRef") ?? element.Attribute("rid") ?? element.Attribute("id"))?.Value ?? "";
        string angular = key.TrimEnd("_0123456789".ToCharArray());
        return element.Name.LocalName switch
        {
            "bpt" or "bx" or "sc" or "sm" or "it" => (true, key),
            "ept" or "ex" or "ec" or "em" => (false, key),
            "x" when key.StartsWith("START_", StringComparison.Ordinal) => (true, angular["START".Length..]),
            "x" when key.StartsWith("CLOSE_", StringComparison.Ordinal) => (false, angular["CLOSE".Length..]),
            _ => null,
        };
    }

    private void AddContentOf(XElement parent)
    {
        foreach (XNode node in parent.Nodes())
        {
            if (node is XElement element)
            {
                AddElement(element);
            }
            else if (node is XText text)
            {
                _items.Add(_protection.Covers(text)
                    ? new Item(InlineKind.Boundary, "", _spelling.Of(text.Value))
                    : new Item(InlineKind.Words, text.Value, ""));
            }
        }
    }

    private void AddElement(XElement element)
    {
        bool isPinned = IsPinned(element);
        bool isKeptWhole =
            Protection.SetBy(element) is true && element.Descendants().Select(Protection.SetBy).All(it => it != false);
        if (element.Name.LocalName is "g" or "pc" or "mrk" && !isKeptWhole && XliffFile.RangeOf(element).HasEndTag)
        {
            _items.Add(new Item(isPinned ? InlineKind.Boundary : InlineKind.Opening, "", _file.StartTagOf(element)));
            AddContentOf(element);
            _items.Add(new Item(isPinned ? InlineKind.Boundary : InlineKind.Closing, "", _file.EndTagOf(element)));
        }
        else if (EndOf(element) is { } end)
        {
            bool mayMove = !isPinned && Protection.SetBy(element) is null;
            _items.Add(new Item(InlineKind.Boundary, "", _file.AllOf(element)) { End = mayMove ? end : null });
        }
        else
        {
            bool breaksLine = (element.Attribute("ctype") ?? element.Attribute("subType"))?.Value is "lb" or "xlf:lb" or "x-br";
            InlineKind kind = isPinned ? InlineKind.Boundary : breaksLine ? InlineKind.LineBreak : InlineKind.Kept;
            _items.Add(new Item(kind, element.Name.LocalName == "mrk" ? element.Value : "", _file.AllOf(element)));
        }
    }

    /// <summary>Two ends become a span if they nest with all else. Any other end stays a boundary, so keeps its order.</summary>
    private void PairEnds()
    {
        Stack<int> open = [];
        for (int index = 0; index < _items.Count; index++)
        {
            Item item = _items[index];
            if (item.Kind == InlineKind.Opening || item.End is (true, _))
            {
                open.Push(index);
            }
            else if (item.Kind == InlineKind.Closing)
            {
                // An end that is still open inside this element would cross it.
                while (_items[open.Peek()].Kind != InlineKind.Opening)
                {
                    open.Pop();
                }

                open.Pop();
            }
            else if (item.End is (false, string key) && open.TryPeek(out int start) && _items[start].End == (true, key))
            {
                _items[open.Pop()] = _items[start] with { Kind = InlineKind.Opening };
                _items[index] = item with { Kind = InlineKind.Closing };
            }
        }
    }

    /// <summary>A lone code stands as a word, unless it touches one: an engine would take the two for a single name.</summary>
    private Inline ToInline(Item item, int index)
    {
        string WordsAt(int at) => _items.ElementAtOrDefault(at) is { Kind: InlineKind.Words } words ? words.Text : "";
        static bool IsLetter(char sign) => char.IsLetter(sign) && !Characters.IsUnspaced(new Rune(sign));

        (char before, char after) = (WordsAt(index - 1) is [.., char last] ? last : ' ', WordsAt(index + 1).FirstOrDefault());
        return item switch
        {
            { Kind: InlineKind.Words } => Inline.Words(item.Text),
            not { Kind: InlineKind.Kept, Text: "" } => Inline.Code(item.Kind, index, item.Text),
            _ when IsLetter(after) && (IsLetter(before) || ".,:;!?".Contains(before)) => Inline.Code(InlineKind.LineBreak, index),
            _ when IsLetter(after) || IsLetter(before) => Inline.Code(InlineKind.Point, index),
            _ => Inline.Code(InlineKind.Kept, index),
        };
    }

    private sealed record Item(InlineKind Kind, string Text, string Written)
    {
        public (bool Opens, string Key)? End { get; init; }
    }
}
