using MtPrep.Core.Errors;
using MtPrep.Core.Workers;
using MtPrep.Text.Input;
using MtPrep.Text.Records;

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
        string? sourceLine = source.ReadLine();
        string? targetLine = target.ReadLine();
        if (sourceLine is not null && targetLine is null)
        {
            RequireBlankRemainder(sourceLine, longer: source, shorter: target);
        }
        else if (sourceLine is null && targetLine is not null)
        {
            RequireBlankRemainder(targetLine, longer: target, shorter: source);
        }

        record = NaaclSentences.Unwrap(new TextPair(sourceLine ?? "", targetLine ?? "", source.Location));
        return sourceLine is not null && targetLine is not null;
    }

    public void Dispose()
    {
        source.Dispose();
        target.Dispose();
    }

    /// <summary>Editors leave blank lines at the end of a file, and those shift nothing.</summary>
    private static void RequireBlankRemainder(string firstExtraLine, LineReader longer, LineReader shorter)
    {
        Location firstExtra = longer.Location;
        if (longer.ReadLines().Prepend(firstExtraLine).All(string.IsNullOrWhiteSpace))
        {
            return;
        }

        long linesRead = longer.Location.Line;
        long lineCount = linesRead + longer.ReadLines().LongCount();
        throw firstExtra.Error(
            $"has no partner: {shorter.Location.File} has {shorter.Location.Line} lines and this file has {lineCount}. "
            + "The two sides need one line for each pair.");
    }
}
