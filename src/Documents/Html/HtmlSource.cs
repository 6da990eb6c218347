using System.Text.RegularExpressions;
using MtPrep.Core.Workers;
using MtPrep.Documents.Files;

namespace MtPrep.Documents.Html;

/// <summary>The text that HTML is read from. It may be a page, or Markdown that has some HTML in it.</summary>
/// <param name="Document">For locations.</param>
/// <param name="Text">The document's text, or one of the same length without what is no part of its HTML.</param>
/// <param name="Monitor">Hears of what is left out.</param>
internal sealed partial record HtmlSource(DocumentText Document, string Text, IMonitor Monitor)
{
    /// <summary>Of tags, other codes and stretches of text in a document. It keeps the memory under 1 GB.</summary>
    private const int MostPieces = 1_000_000;

    /// <summary>All the codes in a stretch are found before the first is counted.</summary>
    private const int LongestStretch = 2_000_000;

    private int _pieces;

    public bool IsXml { get; init; }

    public static bool LooksLikeXml(string text) => XmlStart().IsMatch(text.AsSpan(0, Math.Min(text.Length, 2048)));

    public string Stretch(int start, int end) =>
        end - start <= LongestStretch
            ? Text[start..end]
            : throw Document.LocationOf(start).Error(
                "has over two million characters with no markup among them, which is the limit. Divide them into paragraphs.");

    public Piece Counted(Piece piece) =>
        ++_pieces <= MostPieces
            ? piece
            : throw Document.LocationOf(piece.Start).Error(
                "has passed the limit of a million tags and stretches of text. Divide the document.");

    [GeneratedRegex("""\A\s*<\?xml\s|<html\s[^<>]*xmlns\s*=\s*["']http://www\.w3\.org/1999/xhtml""")]
    private static partial Regex XmlStart();
}
