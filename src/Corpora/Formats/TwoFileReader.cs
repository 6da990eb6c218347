using MtPrep.Core.Errors;
using MtPrep.Core.Files;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Containers;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Records;
using MtPrep.Corpora.Streams;

namespace MtPrep.Corpora.Formats;

/// <summary>Pairs line n of a source file with line n of a target file.</summary>
internal sealed class TwoFileReader(LineReader source, LineReader target) : IRecordReader<TextPair>
{
    public bool MayBlock => source.MayBlock || target.MayBlock;

    /// <summary>What was undone to read either file.</summary>
    public IEnumerable<string> Layers => source.Layers.Union(target.Layers);

    public static TwoFileReader Open(
        string sourcePath,
        string targetPath,
        IMonitor monitor,
        string? encoding = null,
        bool interactive = true
    )
    {
        InnerPath[] paths = [InnerPath.Of(sourcePath), InnerPath.Of(targetPath)];
        Array.ForEach(paths, path => InputFile.RequireExists(path.File));

        bool mayBePipes = paths.All(path => path.File == InputFile.StandardInput || ReadableFile.MayBePipe(path.File));
        var pipes = new PipePair();
        Stream Start(InnerPath path) =>
            mayBePipes ? pipes.Start(() => InputFile.OpenBytes(path.File)) : InputFile.OpenBytes(path.File);
        PeekableStream TextOf(InnerPath path, Stream bytes) =>
            InputFile.TextIn(
                UnpackedFile.Open(bytes, InputFile.NameOf(path.File), monitor, interactive),
                path.Inside,
                monitor,
                encoding
            );

        Stream sourceBytes = Start(paths[0]);
        Stream? targetBytes = null;
        try
        {
            targetBytes = Start(paths[1]);
            return Of(() => TextOf(paths[0], sourceBytes), () => TextOf(paths[1], targetBytes));
        }
        catch
        {
            sourceBytes.Dispose();
            targetBytes?.Dispose();
            throw;
        }
    }

    public static TwoFileReader Of(Func<PeekableStream> openSource, Func<PeekableStream> openTarget)
    {
        var source = new LineReader(openSource());
        try
        {
            return new TwoFileReader(source, new LineReader(openTarget()));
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
