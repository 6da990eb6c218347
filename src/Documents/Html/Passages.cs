using System.Text;
using MtPrep.Documents.Content;
using MtPrep.Documents.Files;

namespace MtPrep.Documents.Html;

/// <summary>The passages of a document: shows them as paragraphs, and turns their translations into edits.</summary>
internal sealed class Passages
{
    private readonly string _source;
    private readonly (Passage Passage, Paragraph Paragraph)[] _all;

    public Passages(DocumentText text, IEnumerable<Passage> passages)
    {
        _source = text.Text;
        var limit = new TextLimit();
        _all =
        [
            .. from passage in passages
               where Array.Exists(passage.Pieces, piece => piece.HasLetters)
               orderby passage.Start
               select (passage, limit.Admit(new Paragraph(passage.Content(), text.LocationOf(passage.Start)))),
        ];
        Paragraphs = [.. _all.Select(each => each.Paragraph)];
    }

    public IReadOnlyList<Paragraph> Paragraphs { get; }

    public string MarkupOf(int paragraph, Inline code)
    {
        Piece piece = _all[paragraph].Passage.Pieces[code.Id];
        return _source[piece.Start..piece.End];
    }

    /// <summary>Works backwards, so that an attribute is written before the passage that takes its tag along.</summary>
    public IEnumerable<Edit> Edits(IReadOnlyList<TranslatedParagraph> translations)
    {
        Stack<Edit> edits = [];
        for (int index = _all.Length - 1; index >= 0; index--)
        {
            (Passage passage, Paragraph paragraph) = _all[index];
            if (translations[index].IsSameAs(paragraph))
            {
                continue;
            }

            List<Edit> inner = [];
            while (edits.TryPeek(out Edit next) && next.Start < passage.End)
            {
                inner.Add(edits.Pop());
            }

            List<Piece> pieces = passage.PiecesOf(translations[index].Content)
                .ConvertAll(piece => piece.IsWords ? piece : piece with { Markup = piece.Markup ?? Edited(piece, inner) });
            edits.Push(new Edit(passage.Start, passage.End, passage.Write(pieces)));
        }

        return edits;
    }

    private string Edited(Piece code, List<Edit> edits)
    {
        int found = edits.BinarySearch(new Edit(code.Start, code.Start, ""), Comparer<Edit>.Create((a, b) => a.Start - b.Start));
        var edited = new StringBuilder();
        int copied = code.Start;
        for (int index = found < 0 ? ~found : found; index < edits.Count && edits[index].End <= code.End; index++)
        {
            edited.Append(_source.AsSpan(copied..edits[index].Start)).Append(edits[index].Replacement);
            copied = edits[index].End;
        }

        return edited.Append(_source.AsSpan(copied..code.End)).ToString();
    }
}
