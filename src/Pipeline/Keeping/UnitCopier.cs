using System.Text;
using MtPrep.Core.Files;
using MtPrep.Corpora.Formats.Localization;
using MtPrep.Corpora.Records;
using MtPrep.Pipeline.Corpus;

namespace MtPrep.Pipeline.Keeping;

/// <summary>
/// Writes TMX, XLIFF or PO as it came, by reading it again in step with the verdicts. Every file gets the frame, and the units of
/// its own verdict. A unit that gave no pair was not judged, and stays with those that are kept.
/// </summary>
/// <param name="original">The input.</param>
/// <param name="files">The file for each verdict that has one.</param>
/// <param name="limit">The most pairs that are read. The units after them are left out.</param>
internal sealed class UnitCopier(OriginalFiles original, Dictionary<CleaningVerdict, OutputFile> files, int? limit) : IPairWriter
{
    private const int FlushLength = 256 * 1024;

    private readonly IEnumerator<FilePiece> _pieces = original.Pieces().GetEnumerator();
    private readonly Dictionary<CleaningVerdict, StringBuilder> _texts =
        files.Keys.ToDictionary(key => key, _ => new StringBuilder());

    private long _units;
    private long _pairs;
    private long _unflushed;

    public bool KeepsUnitsWhole => true;

    public bool CanHold(TextPair pair) => true;

    public void Write(TextPair pair, CleaningVerdict verdict)
    {
        _pairs++;
        while (_units < pair.UnitNumber && _pieces.MoveNext())
        {
            Copy(_pieces.Current, _units + 1 == pair.UnitNumber ? verdict : CleaningVerdict.Kept);
        }

        if (_units != pair.UnitNumber || _units == 0)
        {
            throw pair.Location.Error("this pair's unit cannot be found to be copied. Convert the file with `output_format`.");
        }
    }

    public void Flush()
    {
        foreach ((CleaningVerdict verdict, StringBuilder text) in _texts)
        {
            files[verdict].Write(original.Encode(text.ToString()).AsSpan());
            text.Clear();
        }

        _unflushed = 0;
    }

    public void End()
    {
        while (_pieces.MoveNext())
        {
            Copy(_pieces.Current, _pairs == limit ? CleaningVerdict.Excluded : CleaningVerdict.Kept);
        }

        Flush();
    }

    public void Dispose() => _pieces.Dispose();

    private void Copy(FilePiece piece, CleaningVerdict ifUnit)
    {
        _units += piece.Kind == PieceKind.Unit ? 1 : 0;
        foreach ((CleaningVerdict verdict, StringBuilder text) in _texts)
        {
            text.Append(piece.Kind == PieceKind.Frame || verdict == ifUnit ? piece.Text : "");
        }

        _unflushed += piece.Text.Length;
        if (_unflushed > FlushLength)
        {
            Flush();
        }
    }
}
