using MtPrep.Core.Files;
using MtPrep.Core.Workers;

namespace MtPrep.Pipeline;

/// <summary>Writes a run's files. None takes its place until all are safely on the disk.</summary>
internal sealed class OutputStage(Work work, TaskRunner tasks)
{
    public const string ModelName = "model.mtprep";
    public const string ReportName = "report.html";

    public void Run(Keyed<RunResult> keyed, string folder, StageClock clock)
    {
        (RunResult result, RunData data) = (keyed.Value, keyed.Value.Data);
        var task = new ApplyTask(data.Shards, result.Preparer, data.Config.Output.ReorderedCorpus, data.Config.Cleaning.IsOn);

        // Rejects name their files and lines, which only the names of the text shards stand for.
        ShardFiles lines = tasks.Run(task, Checkpoints.Key([keyed.Key, .. data.Corpus.Text.Files.Paths]), "preparing the corpus");
        WriteAll(
            folder,
            [
                .. task.FileNames.Select((name, label) => (name, (Action<OutputFile>)(file => Join(lines, label, name, file)))),
                ("config.yaml", file => file.Write(ConfigFile.Format(data.Config))),
                ("metrics.json", file => file.Write(Metrics.Format(result))),
                (ReportName, file => file.Write(HtmlReport.OfRun(result, clock.Lap("Preparing and writing", clock.Costs)))),
                (ModelName, file => result.ToBundle().WriteTo(file)),
            ]
        );
        lines.Delete();
    }

    private void WriteAll(string folder, (string Name, Action<OutputFile> Write)[] outputs)
    {
        OutputFile.CreateFolder(folder);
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

    private void Join(ShardFiles lines, int label, string name, OutputFile file)
    {
        ProgressCounter step = work.Begin($"writing {name}", "bytes");
        foreach (byte[] bytes in lines.Sections<byte>(label))
        {
            work.Cancellation.ThrowIfCancellationRequested();
            file.Write(bytes.AsSpan());
            step.Advance(bytes.Length);
        }

        file.Flush();
        step.Finish();
    }
}
