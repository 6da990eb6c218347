namespace MtPrep.Corpora.Formats.Localization;

internal enum PieceKind
{
    /// <summary>What stands round the units: a header, a group's tags, a comment.</summary>
    Frame,

    /// <summary>A unit or an entry, with the white space before it, so that leaving it out leaves no gap.</summary>
    Unit,
}

/// <summary>A stretch of a TMX, XLIFF or PO file. A file's pieces, joined, are its text to the last character.</summary>
internal readonly record struct FilePiece(PieceKind Kind, string Text);

/// <summary>The part of a text that has been read and not yet cut off.</summary>
internal sealed class TextWindow(TextReader text)
{
    private char[] _buffer = new char[64 * 1024];
    private int _start;
    private int _end;

    public ReadOnlySpan<char> Text => _buffer.AsSpan(_start.._end);

    /// <summary>False at the end of the text.</summary>
    public bool ReadMore()
    {
        char[] buffer = 2 * Text.Length > _buffer.Length ? new char[2 * _buffer.Length] : _buffer;
        Text.CopyTo(buffer);
        (_buffer, _start, _end) = (buffer, 0, Text.Length);
        int count = text.ReadBlock(buffer.AsSpan(_end));
        _end += count;
        return count > 0;
    }

    /// <summary>Where the white space before an offset starts, apart from any that ends the line before.</summary>
    public int StartOfGap(int end)
    {
        int start = Text[..end].TrimEnd(" \t\r\n").Length;
        return start + Math.Max(Text[start..end].IndexOfAny('\r', '\n'), 0);
    }

    public FilePiece Cut(PieceKind kind, int length)
    {
        var piece = new FilePiece(kind, new string(Text[..length]));
        _start += length;
        return piece;
    }
}
