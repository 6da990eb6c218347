using System.Text;
using System.Text.RegularExpressions;
using MtPrep.Core.Errors;
using MtPrep.Corpora.Formats.Localization;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Records;
using MtPrep.Corpora.Streams;

namespace MtPrep.Pipeline.Keeping;

/// <summary>The pieces of one TMX, XLIFF or PO file. The units of any further TMX files go at the end of its body.</summary>
internal sealed partial class OriginalFiles(FilterInput input, string[] paths, CorpusFormat format)
{
    private readonly HashSet<string> _declared = [];
    private Func<Encoding>? _encoding;

    private string FirstName => InputFile.NameOf(paths[0]);

    public IEnumerable<FilePiece> Pieces()
    {
        string[] others = paths[1..];
        foreach (FilePiece piece in PiecesOf(paths[0]))
        {
            if (others is not [] && piece.Kind == PieceKind.Frame)
            {
                _declared.UnionWith(DeclarationsIn(piece));
            }

            if (others is not [] && BodyEnd().IsMatch(piece.Text))
            {
                foreach (FilePiece unit in others.SelectMany(UnitsOf))
                {
                    yield return unit;
                }

                others = [];
            }

            yield return piece;
        }

        if (others is not [])
        {
            throw new InputException($"{FirstName}: has no body that the other files' units could go into. Name another first.");
        }
    }

    /// <summary>In the first file's encoding. A byte-order mark is a character of its first piece.</summary>
    public byte[] Encode(string text)
    {
        try
        {
            return _encoding?.Invoke().GetBytes(text) ?? [];
        }
        catch (EncoderFallbackException error)
        {
            throw new InputException(
                $"{FirstName}: is in {_encoding!().WebName}, which lacks letters of the other files. Name a Unicode file first.",
                error
            );
        }
    }

    private static IEnumerable<string> DeclarationsIn(FilePiece frame) =>
        Declaration().Matches(frame.Text).Select(found => found.Value);

    [GeneratedRegex(@"</(?:[\w.-]+:)?body\s*>\z")]
    private static partial Regex BodyEnd();

    [GeneratedRegex("""(?:<!ENTITY\s[^"']*|xmlns:[\w.-]+\s*=\s*)(?:"[^"]*"|'[^']*')""")]
    private static partial Regex Declaration();

    private IEnumerable<FilePiece> UnitsOf(string path)
    {
        foreach (FilePiece piece in PiecesOf(path))
        {
            if (piece.Kind == PieceKind.Unit)
            {
                yield return piece;
            }
            else if (DeclarationsIn(piece).Except(_declared).FirstOrDefault() is { } own)
            {
                throw new InputException(
                    $"{InputFile.NameOf(path)}: its units may need '{Excerpt.Of(own)}', which {FirstName} does not declare. "
                        + "Name this file first, or filter it alone."
                );
            }
        }
    }

    private IEnumerable<FilePiece> PiecesOf(string path)
    {
        using PeekableStream text = input.OpenAgain(path);
        using var reader = new StreamReader(text, new UTF8Encoding(), detectEncodingFromByteOrderMarks: false, 1 << 16);
        _encoding ??= text.EncodingSoFar;
        var window = new TextWindow(reader);
        foreach (FilePiece piece in
            format == CorpusFormat.Po ? new PoPieces(window, text.Name).Read() : new XmlPieces(window, format, text.Name).Read())
        {
            yield return piece;
        }
    }
}
