using System.Text;
using MtPrep.Core.Errors;
using MtPrep.Corpora.Containers;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Streams;

namespace MtPrep.Documents.Files;

/// <summary>A range of a text, and what takes its place.</summary>
internal readonly record struct Edit(int Start, int End, string Replacement);

/// <summary>A document in a text format. It is written back by edits, so that all else keeps its bytes.</summary>
internal sealed class DocumentText
{
    private const char ByteOrderMark = '\uFEFF';

    private readonly DocumentFile _file;
    private readonly string _mark;
    private readonly int[] _lineStarts;

    /// <param name="file">The bytes.</param>
    /// <param name="declared">The encoding that the format declares, where <see cref="StatedEncoding"/> does not find it.</param>
    public DocumentText(DocumentFile file, string? declared = null)
    {
        _file = file.Bytes.Length <= DocumentLimits.MostTextBytes
            ? file
            : throw DocumentLimits.TooLarge(file.Name, "its text", DocumentLimits.MostTextBytes);
        var bytes = UnpackedFile.Open(new MemoryStream(file.Bytes), file.Name, file.Monitor);
        using PeekableStream utf8 = InputFile.Decode(bytes, file.Monitor, file.Encoding ?? declared);
        using var reader = new StreamReader(utf8, new UTF8Encoding(), detectEncodingFromByteOrderMarks: false);
        string text = reader.ReadToEnd();
        Encoding = Encodings.Find(utf8.Layers[^1])!;
        (_mark, Text) = text.StartsWith(ByteOrderMark) ? (text[..1], text[1..]) : ("", text);
        _lineStarts = [.. LineStarts(Text)];
        NewLine = Text.AsSpan(.._lineStarts.ElementAtOrDefault(1)) switch
        {
            [.., '\r', '\n'] => "\r\n",
            [.., '\r'] => "\r",
            _ => "\n",
        };
    }

    /// <summary>With its line ends as they are, and without a byte-order mark.</summary>
    public string Text { get; }

    public Encoding Encoding { get; }

    /// <summary>How its first line ends.</summary>
    public string NewLine { get; }

    public Location LocationOf(int offset)
    {
        int found = Array.BinarySearch(_lineStarts, offset);
        return new Location(_file.Name, found >= 0 ? found + 1 : ~found);
    }

    /// <summary>For a format that can escape what its encoding lacks.</summary>
    public bool CanEncode(string text)
    {
        try
        {
            _ = Encoding.GetByteCount(text);
            return true;
        }
        catch (EncoderFallbackException)
        {
            return false;
        }
    }

    /// <summary>The file with these edits, which must not overlap. It turns to UTF-8 if its encoding lacks a character.</summary>
    public byte[] With(IEnumerable<Edit> edits)
    {
        var edited = new StringBuilder(_mark, Text.Length);
        int copied = 0;
        foreach (Edit edit in edits.OrderBy(edit => edit.Start))
        {
            edited.Append(Text.AsSpan(copied..edit.Start)).Append(edit.Replacement);
            copied = edit.End;
        }

        string text = edited.Append(Text.AsSpan(copied)).ToString();
        if (text.AsSpan(_mark.Length).SequenceEqual(Text))
        {
            return _file.Bytes;
        }

        if (CanEncode(text))
        {
            return Encoding.GetBytes(text);
        }

        _file.Monitor.Warn($"{_file.Name}: {Encoding.WebName} lacks letters of the translation, which is written in UTF-8.");
        return Encoding.UTF8.GetBytes(text);
    }

    private static IEnumerable<int> LineStarts(string text)
    {
        yield return 0;
        for (int offset = 0; offset < text.Length; offset++)
        {
            if (text[offset] == '\n' || (text[offset] == '\r' && !text.AsSpan(offset).StartsWith("\r\n")))
            {
                yield return offset + 1;
            }
        }
    }
}
