using MtPrep.Core.Errors;
using MtPrep.Core.Files;
using MtPrep.Corpora.Containers;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Records;
using MtPrep.Corpora.Streams;

namespace MtPrep.Corpora.Formats;

/// <summary>Pairs line n of a source file with line n of a target file.</summary>
internal static class TwoFileReader
{
    public static IEnumerable<TextPair> Read(string sourcePath, string targetPath, FileReading reading, bool interactive)
    {
        InnerPath[] paths = [InnerPath.Of(sourcePath), InnerPath.Of(targetPath)];
        Array.ForEach(paths, path => InputFile.RequireExists(path.File));

        bool mayBePipes = paths.All(path => path.File == InputFile.StandardInput || ReadableFile.MayBePipe(path.File));
        var pipes = new PipePair();
        Stream Start(string file) => mayBePipes ? pipes.Start(() => InputFile.OpenBytes(file)) : InputFile.OpenBytes(file);
        LineReader LinesOf(InnerPath path, Stream bytes)
        {
            var file = UnpackedFile.Open(bytes, InputFile.NameOf(path.File), reading.Monitor, interactive);
            return new LineReader(InputFile.TextIn(file, path.Inside, reading.Monitor, reading.Options.Encoding));
        }

        // Both are started before either is read, as one writer may open them in any order.
        using Stream source = Start(paths[0].File);
        using Stream target = Start(paths[1].File);
        foreach (TextPair pair in Read(() => LinesOf(paths[0], source), () => LinesOf(paths[1], target), reading))
        {
            yield return pair;
        }
    }

    public static IEnumerable<TextPair> Read(Func<LineReader> openSource, Func<LineReader> openTarget, FileReading? reading)
    {
        using LineReader source = openSource();
        using LineReader target = openTarget();
        reading?.Decide([.. source.Layers.Union(target.Layers), "a file for each side"]);
        while (source.ReadLine() is { } sourceLine)
        {
            if (target.ReadLine() is not { } targetLine)
            {
                RequireBlankRemainder(sourceLine, longer: source, shorter: target);
                yield break;
            }

            yield return NaaclSentences.Unwrap(new TextPair(sourceLine, targetLine, source.Location));
        }

        if (target.ReadLine() is { } extraLine)
        {
            RequireBlankRemainder(extraLine, longer: target, shorter: source);
        }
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
