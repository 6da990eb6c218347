using System.Xml.Linq;
using MtPrep.Documents.Content;
using MtPrep.Documents.Docx.Package;

namespace MtPrep.Documents.Docx.Paragraphs;

/// <summary>Builds a paragraph's XML from its pieces.</summary>
/// <param name="markWords">Is given each new run of words, and its text.</param>
internal sealed class PieceWriter(Action<XElement, string> markWords)
{
    private readonly Stack<XElement> _parents = [];

    /// <summary>The last tracked insertion, and its copy, which takes more runs while they follow one another.</summary>
    private (XElement Source, XElement Copy)? _insertion;

    public static XElement NewText(XElement run, string text)
    {
        XAttribute? keepSpaces = run.IsWord() ? new(XNamespace.Xml + "space", "preserve") : null;
        return new XElement(run.Name.Namespace + "t", keepSpaces, OfficeXml.Writable(text));
    }

    public void Replace(XElement paragraph, List<Piece> pieces)
    {
        ILookup<bool, XElement> properties =
            paragraph.Elements().Where(PieceReader.IsProperties).ToLookup(e => e.Is("endParaRPr"));
        paragraph.ReplaceNodes(properties[false]);
        _parents.Push(paragraph);
        pieces.ForEach(Add);
        paragraph.Add(properties[true]);
    }

    /// <summary>Word has an element for the hyphen that does not break, and shows the character in another font.</summary>
    private static IEnumerable<XElement> ContentOf(XElement run, string text)
    {
        foreach ((int index, string part) in (run.IsWord() ? text.Split(PieceReader.NoBreakHyphen) : [text]).Index())
        {
            if (index > 0)
            {
                yield return new XElement(run.Name.Namespace + "noBreakHyphen");
            }

            yield return NewText(run, part);
        }
    }

    private void Add(Piece piece)
    {
        switch (piece)
        {
            case TextPiece text:
                AddText(text);
                break;
            case RunChild child:
                XElement run = child.Format.NewRun();
                run.Add(child.Element);
                Add(run, child.Format.Insertion);
                break;
            case RunSibling sibling:
                Add(sibling.Element, sibling.Insertion);
                break;
            case WrapperEdge { Kind: InlineKind.Opening } edge:
                Open(edge.Wrapper);
                break;
            default:
                _parents.Pop();
                break;
        }
    }

    private void AddText(TextPiece text)
    {
        XElement run = text.Format.NewRun();
        if (text.Kind == InlineKind.Words)
        {
            markWords(run, text.Text);
        }

        run.Add(ContentOf(run, text.Text));
        Add(run, text.Format.Insertion);
    }

    private void Open(XElement wrapper)
    {
        XElement copy = wrapper.EmptyCopy();
        XElement? content = wrapper.Child("sdtContent")?.EmptyCopy();
        copy.Add(wrapper.Elements().Where(PieceReader.IsProperties), content);
        _parents.Peek().Add(copy);
        _parents.Push(content ?? copy);
    }

    private void Add(XElement element, XElement? insertion)
    {
        XElement parent = _parents.Peek();
        if (insertion is not null && _insertion != (insertion, parent.LastNode))
        {
            _insertion = (insertion, insertion.EmptyCopy());
            parent.Add(_insertion.Value.Copy);
        }

        (insertion is null ? parent : _insertion!.Value.Copy).Add(element);
    }
}
