namespace MtPrep.Text.Unicode;

/// <summary>Converts between a text's UTF-16 offsets and its code points, which is how most languages index a string.</summary>
internal sealed class CodePointIndex(string text)
{
    /// <summary>The offset of each code point, and then the text's length. Null if each is one unit.</summary>
    private readonly int[]? _offsets = text.AsSpan().ContainsAnyInRange('\uDC00', '\uDFFF')
        ? [.. Enumerable.Range(0, text.Length).Where(offset => !char.IsLowSurrogate(text[offset])), text.Length]
        : null;

    public string Text => text;

    public int Count => CodePointsBefore(text.Length);

    public int OffsetOf(int codePoint) => _offsets?[codePoint] ?? codePoint;

    public int CodePointsBefore(int offset)
    {
        int found = _offsets is null ? offset : Array.BinarySearch(_offsets, offset);
        return found >= 0 ? found : ~found;
    }
}
