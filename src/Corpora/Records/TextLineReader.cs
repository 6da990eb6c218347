using MtPrep.Corpora.Input;

namespace MtPrep.Corpora.Records;

/// <summary>Reads text in one language, a line at a time.</summary>
internal sealed class TextLineReader(LineReader lines) : IRecordReader<TextLine>
{
    public bool MayBlock => lines.MayBlock;

    public bool TryRead(out TextLine record)
    {
        string? line = lines.ReadLine();
        record = new TextLine(line ?? "", lines.Location);
        return line is not null;
    }

    public void Dispose() => lines.Dispose();
}
