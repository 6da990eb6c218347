using MtPrep.Reordering;
using MtPrep.Tagging;
using MtPrep.Text;

namespace MtPrep.Pipeline;

/// <summary>Writes a run's files. None takes its place until all are safely on the disk.</summary>
internal sealed class OutputStage(Work work)
{
    public const string ModelName = "model.mtprep";
    public const string ReportName = "report.html";

    private delegate void PairWriter(LineBuffer buffer, (int Shard, int Pair) place);

    public void Run(RunResult result, string folder, StageClock clock)
    {
        OutputFile.CreateFolder(folder);
        (string Name, Action<OutputFile>? Write)[] outputs = [.. Outputs(result, clock)];
        List<OutputFile> files = [];
        try
        {
            foreach ((string name, Action<OutputFile>? write) in outputs.Where(output => output.Write is not null))
            {
                files.Add(OutputFile.Create(Path.Combine(folder, name)));
                write!(files[^1]);
                files[^1].Flush();
            }

            work.Cancellation.ThrowIfCancellationRequested();
            files.ForEach(file => file.Commit());
        }
        finally
        {
            files.ForEach(file => file.Dispose());
        }
    }

    private static string PartName(Lot? lot) => lot is { Part: var part } ? Setting.Format(part) : "unused";

    /// <summary>File, line, reason, source and target. A tab or other control character in the text becomes a space.</summary>
    private static void WriteReject(LineBuffer buffer, TextPair pair, Rejection verdict)
    {
        if (verdict != Rejection.None)
        {
            string[] fields =
            [
                pair.Location.File,
                Setting.Format(pair.Location.Line),
                Setting.Format(verdict),
                pair.Source,
                pair.Target,
            ];
            buffer.Append(string.Join('\t', fields.Select(Excerpt.Printable))).EndLine();
        }
    }

    /// <summary>A file that the settings do not ask for has no writer.</summary>
    private IEnumerable<(string, Action<OutputFile>?)> Outputs(RunResult result, StageClock clock)
    {
        (RunData data, Preparer preparer) = (result.Data, result.Preparer);
        TextPair TextAt((int Shard, int Pair) place) => data.Corpus.Shards[place.Shard].Text![place.Pair];
        Sentence SourceAt((int, int) place) => Sentence.Parse(TextAt(place).Source, data.Config.Corpus.Tokenized);
        int[] Order(Sentence source) =>
            (preparer.Reordering?.Reorder(Passage.Of(source, data.Tagger)) ?? Reordered.Unchanged).Permutation(source.Length);
        (string, Action<OutputFile>?) Lines(string name, PairWriter write, bool wanted = true) =>
            (name, wanted ? file => WriteLines(data.Corpus, name, write, file) : null);

        // A token with a space in it would be read back as two, and shift every link after it.
        static string Join(IEnumerable<string> forms) => string.Join(' ', forms.Select(form => form.Replace(' ', '␣')));

        void WriteKept(LineBuffer buffer, (int Shard, int Pair) place, string text) =>
            buffer.Append(data.Verdicts[place.Shard][place.Pair] == Rejection.None ? text + "\n" : "");

        bool reorders = data.Config.Output.ReorderedCorpus;
        yield return Lines("links.txt", (buffer, place) =>
            buffer.Append(data.Aligned.Links[place.Shard][place.Pair].Links).EndLine()
        );
        yield return Lines("parts.txt", (buffer, place) => buffer.Append(PartName(data.Lots[place.Shard][place.Pair])).EndLine());
        yield return Lines("prepared.txt", (buffer, place) =>
            buffer.Append(preparer.Prepare(SourceAt(place)).ToString()).EndLine()
        );
        yield return Lines(
            "reordered.source.txt",
            (buffer, place) =>
                buffer
                    .Append(SourceAt(place) is var source ? Join(Order(source).Select(token => source.Forms[token])) : "")
                    .EndLine(),
            reorders
        );
        yield return Lines(
            "reordered.target.txt",
            (buffer, place) => buffer.Append(Join(data.PairAt(place).Target.Forms)).EndLine(),
            reorders
        );
        yield return Lines(
            "reordered.links.txt",
            (buffer, place) =>
                buffer
                    .Append(Reordered.Follow(data.Aligned.Links[place.Shard][place.Pair].Links, Order(SourceAt(place))))
                    .EndLine(),
            reorders
        );
        yield return Lines(
            "clean.source.txt",
            (buffer, place) => WriteKept(buffer, place, TextAt(place).Source),
            data.Config.Cleaning.IsOn
        );
        yield return Lines(
            "clean.target.txt",
            (buffer, place) => WriteKept(buffer, place, TextAt(place).Target),
            data.Config.Cleaning.IsOn
        );
        yield return Lines(
            "rejects.tsv",
            (buffer, place) => WriteReject(buffer, TextAt(place), data.Verdicts[place.Shard][place.Pair]),
            data.Config.Cleaning.IsOn
        );
        yield return ("config.yaml", file => file.Write(ConfigFile.Format(data.Config)));
        yield return ("metrics.json", file => file.Write(Metrics.Format(result)));
        yield return (ReportName, file => file.Write(HtmlReport.OfRun(result, clock.Lap("Preparing and writing", clock.Costs))));
        yield return (ModelName, result.ToBundle().WriteTo);
    }

    private void WriteLines(Corpus corpus, string name, PairWriter write, OutputFile file)
    {
        Step step = work.Begin($"writing {name}", "pairs", corpus.PairCount);
        Stages.Run(
            corpus.Shards.Index(),
            shard =>
                (
                    shard.Item.Count,
                    Lines: LineBuffer.Of(Enumerable.Range(0, shard.Item.Count), (buffer, pair) =>
                        write(buffer, (shard.Index, pair))
                    )
                ),
            batch =>
            {
                file.Write(batch.Lines.Bytes);
                step.Advance(batch.Count);
            },
            work
        );
        step.Finish();
    }
}
