namespace MtPrep.Text;

/// <summary>Pairs line n of a source file with line n of a target file.</summary>
internal sealed class TwoFileReader(LineReader source, LineReader target) : IRecordReader<TextPair>
{
    public bool MayBlock => source.MayBlock || target.MayBlock;

    public static TwoFileReader Open(string sourcePath, string targetPath)
    {
        var source = LineReader.Open(sourcePath);
        try
        {
            return new TwoFileReader(source, LineReader.Open(targetPath));
        }
        catch
        {
            source.Dispose();
            throw;
        }
    }

    public bool TryRead(out TextPair record)
    {
        (string? sourceLine, string? targetLine) = (source.ReadLine(), target.ReadLine());
        if ((sourceLine is null) != (targetLine is null))
        {
            (LineReader shorter, LineReader longer) = sourceLine is null ? (source, target) : (target, source);
            throw longer.Location.Error(
                $"has no partner: {shorter.Location.File} has {shorter.Location.Line} lines and this file has " +
                $"{longer.Location.Line + longer.ReadLines().LongCount()}. The two sides need one line for each pair.");
        }

        record = new TextPair(sourceLine ?? "", targetLine ?? "", source.Location);
        return sourceLine is not null;
    }

    public void Dispose()
    {
        source.Dispose();
        target.Dispose();
    }
}
