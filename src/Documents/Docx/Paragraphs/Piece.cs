using System.Xml.Linq;
using MtPrep.Documents.Content;
using MtPrep.Documents.Docx.Formatting;

namespace MtPrep.Documents.Docx.Paragraphs;

/// <summary>The smallest part of a paragraph's XML. A paragraph is read as a flat list of these, and written from one.</summary>
internal abstract record Piece(InlineKind Kind);

/// <summary>Words, or text that is not translated.</summary>
internal sealed record TextPiece(InlineKind Kind, string Text, RunFormat Format) : Piece(Kind);

/// <summary>What a run holds besides text: a tab, a picture, a footnote's mark, a part of a field.</summary>
internal sealed record RunChild(InlineKind Kind, XElement Element, RunFormat Format) : Piece(Kind);

/// <summary>What stands between runs, and is copied whole: a formula, a deletion, one end of a bookmark.</summary>
internal sealed record RunSibling(InlineKind Kind, XElement Element, XElement? Insertion) : Piece(Kind);

/// <summary>The start or the end of an element that holds runs, such as a link or a content control.</summary>
internal sealed record WrapperEdge(InlineKind Kind, XElement Wrapper) : Piece(Kind);
