using MtPrep.Text;

namespace MtPrep.Pipeline;

/// <summary>Writes a run's files. None takes its place until all are safely on the disk.</summary>
internal sealed class OutputStage(Work work)
{
    public const string ModelName = "model.mtprep";

    public void Run(RunResult result, string folder)
    {
        (string Name, Action<OutputFile> Write)[] outputs =
        [
            ("links.txt", file => WriteLinks(result.Aligned, file)),
            ("prepared.txt", file => WritePrepared(result, file)),
            ("config.yaml", file => file.Write(ConfigFile.Format(result.Config))),
            ("metrics.json", file => file.Write(Metrics.Format(result))),
            ("report.html", file => file.Write(HtmlReport.Render(result))),
            (ModelName, result.ToBundle().WriteTo),
        ];
        List<OutputFile> files = [];
        try
        {
            foreach ((string name, Action<OutputFile> write) in outputs)
            {
                files.Add(OutputFile.Create(Path.Combine(folder, name)));
                write(files[^1]);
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

    private void WriteLinks(AlignedCorpus aligned, OutputFile file) => Stages.Run(
        aligned.Links,
        shard => LineBuffer.Of(Enumerable.Range(0, shard.Scores.Length), (buffer, pair) => buffer.Append(shard[pair].Links).EndLine()),
        lines => file.Write(lines.Bytes),
        work);

    private void WritePrepared(RunResult result, OutputFile file)
    {
        Preparer preparer = result.Preparer;
        Step step = work.Begin("preparing the source", "lines", result.Aligned.Corpus.PairCount);
        Stages.Run(
            result.Aligned.Corpus.Shards,
            shard => (shard.Count, Lines: LineBuffer.Of(Enumerable.Range(0, shard.Count), (buffer, pair) =>
                buffer.Append(preparer.Prepare(Sentence.Parse(shard.Text![pair].Source, result.Config.Corpus.Tokenized)).ToString()).EndLine())),
            batch =>
            {
                file.Write(batch.Lines.Bytes);
                step.Advance(batch.Count);
            },
            work);
        step.Finish();
    }
}
