using MtPrep.Core.Buffers;
using MtPrep.Core.Files;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Records;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Printing;

namespace MtPrep.Pipeline.Keeping;

/// <summary>Names the files of the kept pairs and of each set that is held out, and chooses how they are written.</summary>
internal sealed class KeptFiles(KeptOptions options, string output, IEnumerable<HeldOutSet> heldOut, FilterInput input)
{
    private KeptFormat Format => options.FormatFor(output);

    public IEnumerable<string> Paths => Files.Select(file => file.Path);

    /// <summary>The side is 1 for a file of targets.</summary>
    private (CleaningVerdict Verdict, int Side, string Path)[] Files =>
        field ??=
        [
            .. MainPaths().Select((path, side) => (CleaningVerdict.Kept, side, path)),
            .. heldOut.SelectMany(set => MainPaths().Select((path, side) => (set.Verdict, side, Marked(path, set.Name)))),
        ];

    /// <summary>What the sides are called in names and keys.</summary>
    private (string Source, string Target) SideNames =>
        input.Languages is (string source, string target) && source != target ? (source, target) : ("source", "target");

    public static CorpusFormat? CopiedAs(KeptFormat format) =>
        format switch
        {
            KeptFormat.Tmx => CorpusFormat.Tmx,
            KeptFormat.Xliff => CorpusFormat.Xliff,
            KeptFormat.Po => CorpusFormat.Po,
            _ => null,
        };

    public IPairWriter Open(OutputSet outputs, IMonitor monitor) =>
        CopiedAs(Format) is CorpusFormat format && CanCopy(format, monitor)
            ? new UnitCopier(
                new OriginalFiles(input, input.Paths, format),
                Files.ToDictionary(file => file.Verdict, file => outputs[file.Path]),
                input.Corpus.Limit)
            : new PairConverter(Files.Select(file => (file.Verdict, outputs[file.Path], FormatOf(file.Side, monitor))));

    /// <summary><c>kept.tmx.gz</c> becomes <c>kept.dev.tmx.gz</c>.</summary>
    private static string Marked(string path, string mark)
    {
        int end = CompressionStart(path);
        return path.Insert(end - Path.GetExtension(path[..end]).Length, $".{mark}");
    }

    private static int CompressionStart(string path) =>
        path.Length - (Path.GetExtension(path).ToLowerInvariant() is ".gz" or ".zst" ? Path.GetExtension(path).Length : 0);

    private string[] MainPaths()
    {
        string Ending(string side) => output.Insert(CompressionStart(output), $".{side}");
        return options is { SourceOutput: { } sources, TargetOutput: { } targets } ? [sources, targets]
            : Format == KeptFormat.TwoFiles ? [Ending(SideNames.Source), Ending(SideNames.Target)]
            : [output];
    }

    /// <summary>Only TMX can be joined, or made from another format.</summary>
    private bool CanCopy(CorpusFormat format, IMonitor monitor)
    {
        bool[] areAlike = Array.ConvertAll(input.Paths, path => input.FormatOf(path) == format);
        if (format != CorpusFormat.Tmx && areAlike is not [true])
        {
            string name = format.ToString().ToUpperInvariant();
            throw new ConfigurationException(
                $"{name} is written only as a copy of one {name} input, less the dropped units. "
                    + "Filter one such file at a time, or choose another `output_format`."
            );
        }

        if (areAlike.Contains(true) && areAlike.Contains(false))
        {
            monitor.Warn("not all the inputs are TMX, so the output is written anew, without notes and properties.");
        }

        return areAlike.Contains(true) && !areAlike.Contains(false);
    }

    private PairFormat FormatOf(int side, IMonitor monitor) =>
        Format switch
        {
            KeptFormat.Bars => PairFormat.Bars,
            KeptFormat.Tsv => PairFormat.Tsv(new TsvStyle(options.Spreadsheet), monitor),
            KeptFormat.Jsonl => PairFormat.JsonLines(SideNames.Source, SideNames.Target),
            KeptFormat.TwoFiles => side == 0 ? PairFormat.Sources : PairFormat.Targets,
            _ => PairFormat.Tmx(new TmxWriter(input.Languages.Source, input.Languages.Target)),
        };
}
