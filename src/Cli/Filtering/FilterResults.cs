using MtPrep.Cli.Streaming;
using MtPrep.Core.Buffers;
using MtPrep.Core.Files;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Formats;
using MtPrep.Corpora.Records;
using MtPrep.Execution.Stages;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Filtering;

namespace MtPrep.Cli.Filtering;

/// <summary>All that <c>filter</c> writes: its output, the files of kept and dropped pairs, and their counts.</summary>
internal sealed class FilterResults : IDisposable
{
    private readonly List<Output> _outputs = [];
    private readonly SortedDictionary<CleaningVerdict, long> _counts = [];

    public FilterResults(FilterOptions options, string? outputPath)
    {
        try
        {
            _outputs.Add(new Output(OutputFile.Create(outputPath), PrinterFor(options)));
            Add(options.Rejects, pair => pair.Result.IsKept ? null : Cleaning.RejectLine(pair.Text, pair.Result.Verdict));
            Add(options.SourceOutput, pair => pair.Result.IsKept ? pair.Text.Source : null);
            Add(options.TargetOutput, pair => pair.Result.IsKept ? pair.Text.Target : null);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public void Write(IRecordReader<NumberedText> pairs, PairJudge judge, Work work)
    {
        (List<JudgedText>, List<LineBuffer>) Judge(List<NumberedText> batch)
        {
            List<JudgedText> judged =
                batch.ConvertAll(pair => new JudgedText(pair.Number, pair.Text, judge.Judge(pair.Text.Source, pair.Text.Target)));
            return (judged, _outputs.ConvertAll(output => LineBuffer.Of(judged, output.Print)));
        }

        ProgressCounter progress = work.Begin("filtering", "pairs");
        void Write((List<JudgedText> Pairs, List<LineBuffer> Lines) batch)
        {
            batch.Pairs.ForEach(pair => _counts[pair.Result.Verdict] = _counts.GetValueOrDefault(pair.Result.Verdict) + 1);
            foreach ((Output output, LineBuffer lines) in _outputs.Zip(batch.Lines))
            {
                output.File.Write(lines.Bytes);
            }

            progress.Advance(batch.Pairs.Count);
        }

        ChannelStages.Run(pairs.Batches(Streamer.BatchSize, interactive: true), Judge, Write, work);

        // A full disk must not leave one side new and the other old.
        _outputs.ForEach(output => output.File.Flush());
        _outputs.ForEach(output => output.File.CommitUnflushed());
        progress.Finish();
        work.Monitor.Note(Summarize());
    }

    public void Dispose() => _outputs.ForEach(output => output.File.Dispose());

    private static Action<LineBuffer, JudgedText> PrinterFor(FilterOptions options) =>
        options switch
        {
            { Format: OutputFormat.Jsonl } => PrintJson,
            { Scores: true } => (buffer, pair) => buffer.Append(pair.Result.Score, "0.0000").EndLine(),
            { SourceOutput: null } => PrintIfKept,
            _ => (_, _) => { }
        };

    private static void PrintJson(LineBuffer buffer, JudgedText pair) =>
        buffer.AppendJson(json =>
        {
            json.WriteNumber("pair", pair.Number);
            json.WriteString("source", pair.Text.Source);
            json.WriteString("target", pair.Text.Target);
            json.WriteRounded("score", pair.Result.Score);
            json.WriteBoolean("kept", pair.Result.IsKept);
            json.WriteString("reason", pair.Result.Reason);
        });

    private static void PrintIfKept(LineBuffer buffer, JudgedText pair)
    {
        if (!pair.Result.IsKept)
        {
            return;
        }

        if (TripleBarReader.FindSeparator(pair.Text.Source) >= 0 || TripleBarReader.FindSeparator(pair.Text.Target) >= 0)
        {
            throw pair.Text.Location.Error(
                "the text itself holds ' ||| ', which would make the output ambiguous. Use --source-output and --target-output."
            );
        }

        buffer.Append(pair.Text.Source).Append(" ||| ").Append(pair.Text.Target).EndLine();
    }

    /// <summary>A file, if it has a path, with a line for some of the pairs.</summary>
    private void Add(string? path, Func<JudgedText, string?> lineOf)
    {
        void Print(LineBuffer buffer, JudgedText pair)
        {
            if (lineOf(pair) is { } line)
            {
                buffer.Append(line).EndLine();
            }
        }

        if (path is not null)
        {
            _outputs.Add(new Output(OutputFile.Create(path), Print));
        }
    }

    private string Summarize()
    {
        long all = _counts.Values.Sum();
        long kept = _counts.GetValueOrDefault(CleaningVerdict.Kept);
        IEnumerable<string> reasons =
            from count in _counts
            where count.Key != CleaningVerdict.Kept
            select $"{count.Value} {InvariantText.Of(count.Key)}";
        return $"Kept {kept} of {all} pairs" + (kept == all ? "." : $", and dropped {all - kept}: {string.Join(", ", reasons)}.");
    }

    private sealed record JudgedText(long Number, TextPair Text, ScoredVerdict Result);

    private sealed record Output(OutputFile File, Action<LineBuffer, JudgedText> Print);
}
