using MtPrep.Core.Errors;
using MtPrep.Core.Workers;
using MtPrep.Text.Corpora;
using MtPrep.Text.Input;

namespace MtPrep.Text.Formats;

/// <summary>Pairs line n of a source file with line n of a target file.</summary>
internal sealed class TwoFileReader(LineReader source, LineReader target) : IRecordReader<TextPair>
{
    public bool MayBlock => source.MayBlock || target.MayBlock;

    public static TwoFileReader Open(string sourcePath, string targetPath, IMonitor monitor, string? encoding = null)
    {
        var source = LineReader.Open(sourcePath, monitor, encoding);
        try
        {
            return new TwoFileReader(source, LineReader.Open(targetPath, monitor, encoding));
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
            Location first = longer.Location;

            // Editors leave blank lines at the end of a file, and those shift nothing.
            if (!longer.ReadLines().Prepend(sourceLine ?? targetLine).All(string.IsNullOrWhiteSpace))
            {
                throw first.Error(
                    $"has no partner: {shorter.Location.File} has {shorter.Location.Line} lines and this file has {longer.Location.Line + longer.ReadLines().LongCount()}. "
                        + "The two sides need one line for each pair."
                );
            }
        }

        record = NaaclSentences.Unwrap(new TextPair(sourceLine ?? "", targetLine ?? "", source.Location));
        return sourceLine is not null && targetLine is not null;
    }

    public void Dispose()
    {
        source.Dispose();
        target.Dispose();
    }
}
