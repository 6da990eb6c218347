using MtPrep.Alignment.Storage;
using MtPrep.Core.Buffers;
using MtPrep.Core.Files;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Formats;
using MtPrep.Corpora.Records;
using MtPrep.Execution.Stages;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Reading;
using MtPrep.Text.Tokens;

namespace MtPrep.Cli.Streaming;

/// <summary>Turns records into lines of output on all threads, in order, answering as soon as the input pauses.</summary>
/// <param name="title">What the progress line calls it.</param>
/// <param name="outputPath">Null for standard output.</param>
/// <param name="work">The threads.</param>
internal sealed class Streamer(string title, string? outputPath, Work work)
{
    public const int BatchSize = 256;

    public void Run<T>(IRecordReader<T> reader, Action<LineBuffer, T> answer) =>
        Run(reader, record => record, answer, tally: _ => { });

    /// <summary>Hands each result to <paramref name="tally"/> too, in order and on one thread.</summary>
    public void Run<T, TResult>(
        IRecordReader<T> reader,
        Func<T, TResult> compute,
        Action<LineBuffer, TResult> print,
        Action<TResult> tally
    )
    {
        (List<TResult>, LineBuffer) Answer(List<T> batch)
        {
            List<TResult> results = batch.ConvertAll(compute.Invoke);
            return (results, LineBuffer.Of(results, print));
        }

        using var output = OutputFile.Create(outputPath);
        ProgressCounter progress = work.Begin(title, typeof(T) == typeof(NumberedText) ? "pairs" : "lines");
        void Write((List<TResult> Results, LineBuffer Lines) batch)
        {
            batch.Results.ForEach(tally);
            output.Write(batch.Lines.Bytes);
            progress.Advance(batch.Results.Count);
        }

        ChannelStages.Run(reader.Batches(BatchSize, interactive: true), Answer, Write, work);
        output.Commit();
        progress.Finish();
    }

    public void RunOnSentences(TextOptions text, TokenRules tokens, Action<LineBuffer, Sentence> answer)
    {
        IRecordReader<TextLine> lines = text.OpenLines(work.Monitor);
        using IRecordReader<TextLine> reader = text.Tokenized
            ? lines
            : new SequenceReader<TextLine>(new TokenizationSigns(work.Monitor).Watch(lines.Records(), line => line), lines);
        Run(reader, (buffer, line) => answer(buffer, Sentence.Parse(NaaclSentences.Unwrap(line.Text).Text, tokens)));
    }

    public static void WarnIfTakenAsRaw(CorpusOptions input, SavedAligner aligner, IMonitor monitor)
    {
        if (aligner.Tokenized && !input.Tokenized)
        {
            monitor.Warn(
                "the model was trained on tokenised text, and this text is taken as raw. If it is tokenised too, add --tokenized."
            );
        }
    }

    /// <summary>Also reports the pairs that the <paramref name="aligner"/> cannot align.</summary>
    public void RunOnPairs(CorpusOptions input, SavedAligner aligner, Action<LineBuffer, NumberedPair> answer)
    {
        var tokens = new TokenRules(input.Tokenized, aligner.Edition);
        var unusable = new UnusablePairs(work.Monitor);
        using IRecordReader<NumberedText> pairs = OpenPairs(input, aligner, work.Monitor);
        Run(
            pairs,
            pair => NumberedPair.Parse(pair.Number, pair.Text, tokens),
            answer,
            pair => unusable.Check(pair.Source.Length, pair.Target.Length, _ => pair.Location)
        );
        unusable.Summarize();
    }

    /// <summary>Reading fails at the end of files that held no pair.</summary>
    public static IRecordReader<NumberedText> OpenPairs(CorpusOptions input, SavedAligner aligner, IMonitor monitor)
    {
        WarnIfTakenAsRaw(input, aligner, monitor);
        IRecordReader<TextPair> reader = CorpusReaders.Open(input, monitor, interactive: true);
        IEnumerable<NumberedText> Numbered()
        {
            bool isEmpty = true;
            foreach (NumberedText pair in NumberedText.Of(reader.Records()))
            {
                isEmpty = false;
                yield return pair;
            }

            if (isEmpty && input.NamesFiles)
            {
                throw UnusablePairs.NoneLeft(input);
            }
        }

        return new SequenceReader<NumberedText>(Numbered(), reader);
    }
}
