using MtPrep.Alignment.Storage;
using MtPrep.Core.Buffers;
using MtPrep.Core.Errors;
using MtPrep.Core.Files;
using MtPrep.Core.Workers;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Stages;
using MtPrep.Pipeline.Corpus;
using MtPrep.Text.Formats;
using MtPrep.Text.Records;
using MtPrep.Text.Tokens;

namespace MtPrep.Cli.Streaming;

/// <summary>A pair with its <paramref name="Number"/> in the corpus, from 1.</summary>
internal sealed record NumberedPair(long Number, Sentence Source, Sentence Target, Location Location)
{
    public static NumberedPair Parse(long number, TextPair text, TokenRules tokens) =>
        new(number, Sentence.Parse(text.Source, tokens), Sentence.Parse(text.Target, tokens), text.Location);
}

/// <summary>Turns records into lines of output on all threads, in order, answering as soon as the input pauses.</summary>
/// <param name="title">What the progress line calls it.</param>
/// <param name="outputPath">Null for standard output.</param>
/// <param name="work">The threads.</param>
internal sealed class Filter(string title, string? outputPath, Work work)
{
    private const int BatchSize = 256;

    public void Run<T>(IRecordReader<T> reader, Action<LineBuffer, T> answer)
    {
        using var output = OutputFile.Create(outputPath);
        ProgressCounter progress = work.Begin(title, "lines");
        void Write((int Records, LineBuffer Lines) batch)
        {
            output.Write(batch.Lines.Bytes);
            progress.Advance(batch.Records);
        }

        ChannelStages.Run(
            reader.Batches(BatchSize, interactive: true),
            batch => (batch.Count, LineBuffer.Of(batch, answer)),
            Write,
            work
        );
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
        WarnIfTakenAsRaw(input, aligner, work.Monitor);
        var tokens = new TokenRules(input.Tokenized, aligner.Edition);
        IRecordReader<TextPair> reader = CorpusReaders.Open(input, work.Monitor, interactive: true);
        using var numbered = new SequenceReader<(long Number, TextPair Text)>(reader.Records().Numbered(), reader);
        (List<NumberedPair>, LineBuffer) Answer(List<(long Number, TextPair Text)> batch)
        {
            List<NumberedPair> pairs = batch.ConvertAll(pair => NumberedPair.Parse(pair.Number + 1, pair.Text, tokens));
            return (pairs, LineBuffer.Of(pairs, answer));
        }

        using var output = OutputFile.Create(outputPath);
        var unusable = new UnusablePairs(work.Monitor);
        ProgressCounter progress = work.Begin(title, "pairs");
        void Write((List<NumberedPair> Pairs, LineBuffer Lines) batch)
        {
            batch.Pairs.ForEach(pair => unusable.Check(pair.Source.Length, pair.Target.Length, _ => pair.Location));
            output.Write(batch.Lines.Bytes);
            progress.Advance(batch.Pairs.Count);
        }

        ChannelStages.Run(numbered.Batches(BatchSize, interactive: true), Answer, Write, work);
        if (unusable.Seen == 0 && input.NamesFiles)
        {
            throw UnusablePairs.NoneLeft(input);
        }

        output.Commit();
        progress.Finish();
        unusable.Summarize();
    }
}
