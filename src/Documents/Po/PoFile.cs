using System.Text;
using MtPrep.Corpora.Formats.Localization;
using MtPrep.Corpora.Input;
using MtPrep.Documents.Files;

namespace MtPrep.Documents.Po;

/// <summary>A gettext catalogue, with the range of each entry in its text.</summary>
internal sealed class PoFile
{
    /// <summary>An entry takes several lines, and memory for each.</summary>
    private const int MostEntries = 200_000;

    private readonly Encoding? _charset;

    public PoFile(DocumentFile file)
    {
        Text = new DocumentText(file);
        string lines = Text.NewLine == "\r" ? Text.Text.Replace('\r', '\n') : Text.Text;
        Entries = [.. PoEntry.Read(PoLexer.Read(lines, Text.LocationOf)).Take(MostEntries + 1)];
        if (Entries.Length > MostEntries)
        {
            throw DocumentLimits.TooMany(file.Name, "entries", MostEntries);
        }

        PoEntry[] headers = Array.FindAll(Entries, entry => entry.IsHeader);
        HeaderEntry = headers is [_, var second, ..]
            ? throw second.Location.Error("a second header. Give each catalogue as a file of its own.")
            : headers.FirstOrDefault();
        Header = HeaderEntry is null ? new PoHeader("") : PoHeader.Of(HeaderEntry);
        _charset = Encodings.Find(Header.Charset);
    }

    public DocumentText Text { get; }

    /// <summary>With the header, and without those that are obsolete.</summary>
    public PoEntry[] Entries { get; }

    public PoEntry? HeaderEntry { get; }

    public PoHeader Header { get; }

    public string TextOf(PoEntry entry, string keyword) => PoEscapes.Undo(entry.TextOf(keyword), _charset, entry.Location);

    /// <summary>Whether gettext will read this text rightly, if it is added in the file's encoding.</summary>
    public bool CharsetHolds(string text)
    {
        // ISO 8859-1 and 8859-9 are read as the Windows code pages, which have letters in this range too.
        bool LeavesIso() => Text.Encoding.GetBytes(text).AsSpan().ContainsAnyInRange<byte>(0x80, 0x9F);
        bool isExtended = _charset?.CodePage is 1252 or 1254 && !Header.Charset.Contains("125", StringComparison.Ordinal);
        return _charset is not null
            && (Ascii.IsValid(text)
                || (_charset.CodePage == Text.Encoding.CodePage && Text.CanEncode(text) && !(isExtended && LeavesIso())));
    }
}
