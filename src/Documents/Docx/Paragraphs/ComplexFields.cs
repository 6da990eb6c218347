using MtPrep.Documents.Content;
using MtPrep.Documents.Docx.Package;

namespace MtPrep.Documents.Docx.Paragraphs;

/// <summary>
/// Follows the fields of one story, such as the body or a footnote. A field is a flat sequence that may cross paragraphs: a
/// <c>begin</c> mark, an instruction, a <c>separate</c> mark, a result and an <c>end</c> mark. An instruction or a computed
/// result is sealed: it becomes one item, so that no word can be put into it.
/// </summary>
internal sealed class ComplexFields(FieldRules rules)
{
    private readonly Stack<Field> _open = [];

    /// <summary>The outermost field that is sealed here.</summary>
    private Field? _sealing;

    /// <summary>Call it for each paragraph in turn.</summary>
    public IEnumerable<Item> Group(IEnumerable<Piece> pieces)
    {
        List<Piece> held = [];
        bool beganEarlier = _sealing is not null;
        foreach (Piece piece in pieces)
        {
            Field? sealing = _sealing;
            Field? ended = Follow(piece);
            if ((sealing ?? _sealing) is not { } field)
            {
                yield return ended is null ? Item.Of(piece) : new Item(InlineKind.Closing, [piece]) { Bracket = ended.Bracket };
                continue;
            }

            held.Add(piece);
            if (_sealing is null)
            {
                bool mayMove = !beganEarlier && WrappersAreWhole(held);
                InlineKind kind = !mayMove ? InlineKind.Boundary : ended is null ? InlineKind.Opening : KindOfWhole(field, held);
                yield return Seal(field, kind, held);
                (held, beganEarlier) = ([], false);
            }
        }

        if (held is not [])
        {
            yield return Seal(_sealing!, InlineKind.Boundary, held);
        }
    }

    private static bool WrappersAreWhole(List<Piece> pieces) =>
        pieces.OfType<WrapperEdge>().CountBy(edge => edge.Wrapper).All(edges => edges.Value == 2);

    /// <summary>An add-in may store its data in a field that shows nothing.</summary>
    private static InlineKind KindOfWhole(Field field, List<Piece> pieces) =>
        FieldRules.IsUnseen(field.Name) || (field.Name == "ADDIN" && !pieces.OfType<TextPiece>().Any())
            ? InlineKind.Point
            : InlineKind.Kept;

    private Item Seal(Field field, InlineKind kind, List<Piece> pieces)
    {
        var item = new Item(kind, [.. pieces]) { Bracket = kind == InlineKind.Opening ? field.Bracket : null };
        rules.NoteResult(field.Name, field.Name == "MACROBUTTON" ? field.Instruction : item.Text);
        return item;
    }

    /// <summary>Returns the field that this piece ends.</summary>
    private Field? Follow(Piece piece)
    {
        if (piece is not RunChild { Element: var element })
        {
            return null;
        }

        _open.TryPeek(out Field? innermost);
        switch (element.Is("fldChar") ? element.Setting("fldCharType") : element.Name.LocalName)
        {
            case "begin":
                _open.Push(new Field());
                _sealing ??= _open.Peek();
                break;
            case "instrText":
                innermost?.AddToInstruction(element.Value);
                break;
            case "separate" when innermost is not null && innermost == _sealing && FieldRules.HasWords(innermost.Name):
                _sealing = null;
                break;
            case "end" when innermost is not null:
                _sealing = innermost == _sealing ? null : _sealing;
                return _open.Pop();
        }

        return null;
    }

    private sealed class Field
    {
        private const int EnoughForName = 100;

        /// <summary>Only its start.</summary>
        public string Instruction { get; private set; } = "";

        public string Name => FieldRules.NameIn(Instruction);

        public Bracket Bracket => new(BracketKind.Field, this);

        public void AddToInstruction(string text) =>
            Instruction += text[..Math.Min(text.Length, EnoughForName - Instruction.Length)];
    }
}
