using System.Text.RegularExpressions;
using MtPrep.Core.Errors;
using MtPrep.Text.Tokens;

namespace MtPrep.Corpora.Formats.Localization;

/// <summary>Cuts a gettext catalogue into entries, with their comments. The header and obsolete entries are frame.</summary>
internal sealed partial class PoPieces(TextWindow window, string fileName)
{
    /// <summary>Offsets in the file. They wrap round in a huge one, which leaves their differences right.</summary>
    private int _cut;
    private int _lexed;

    private long _line = 1;

    private ReadOnlySpan<char> Unlexed => window.Text[(_lexed - _cut)..];

    public IEnumerable<FilePiece> Read()
    {
        foreach (PoEntry entry in PoEntry.Read(Tokens()))
        {
            yield return Cut(PieceKind.Frame, window.StartOfGap(entry.Range.Start - _cut));
            yield return Cut(entry.IsHeader ? PieceKind.Frame : PieceKind.Unit, entry.Range.End - _cut);
        }

        yield return Cut(PieceKind.Frame, window.Text.Length);
    }

    /// <summary>A backslash at the end of a line joins the next one to it.</summary>
    [GeneratedRegex(@"(?<!\\\r?)\n", RegexOptions.RightToLeft)]
    private static partial Regex LastLineEnd();

    private FilePiece Cut(PieceKind kind, int length)
    {
        _cut += length;
        return window.Cut(kind, length);
    }

    private IEnumerable<PoToken> Tokens()
    {
        bool hasMore = window.ReadMore();
        char lineEnd = Unlexed.Contains('\n') ? '\n' : '\r';
        while (!Unlexed.IsEmpty)
        {
            hasMore = hasMore && window.ReadMore();

            // As in the reader's lines, a byte-order mark and the end-of-file mark of DOS are not text.
            string lines = new string(Unlexed).Replace(lineEnd, '\n').Replace('\uFEFF', ' ').Replace('\u001A', ' ');
            lines = !hasMore ? lines : LastLineEnd().Match(lines) is { Success: true } end ? lines[..(end.Index + 1)] : "";
            foreach (PoToken token in PoLexer.Read(lines, _ => new Location(fileName, _line)))
            {
                yield return token with { Range = new Token(_lexed + token.Range.Start, _lexed + token.Range.End) };
            }

            _lexed += lines.Length;
            _line += lines.AsSpan().Count('\n');
        }
    }
}
