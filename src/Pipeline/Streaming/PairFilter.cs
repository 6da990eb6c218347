using MtPrep.Alignment.Storage;
using MtPrep.Core.Buffers;
using MtPrep.Core.Errors;
using MtPrep.Core.Files;
using MtPrep.Core.Workers;
using MtPrep.Text.Corpora;
using MtPrep.Text.Formats;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline;

/// <summary>A pair with its <paramref name="Number"/> in the corpus, from 1.</summary>
internal sealed record NumberedPair(long Number, Sentence Source, Sentence Target, Location Location)
{
    public static NumberedPair Parse(long number, TextPair text, bool tokenized) =>
        new(number, Sentence.Parse(text.Source, tokenized), Sentence.Parse(text.Target, tokenized), text.Location);
}

/// <summary>A <see cref="Filter"/> over sentence pairs for a saved aligner, which reports the pairs that it cannot align.</summary>
internal static class PairFilter
{
    public static void Run(
        CorpusOptions input,
        SavedAligner aligner,
        string? outputPath,
        string step,
        Work work,
        Action<LineBuffer, NumberedPair> answer
    )
    {
        if (aligner.Tokenized && !input.Tokenized)
        {
            work.Monitor.Warn(
                "the model was trained on tokenised text, and this text is taken as raw. If it is tokenised too, add --tokenized."
            );
        }

        IRecordReader<TextPair> reader = CorpusReaders.Open(input, work.Monitor);
        using var numbered = new SequenceReader<(int Index, TextPair Text)>(reader.Records().Index(), reader);
        using var output = OutputFile.Create(outputPath);
        var unusable = new UnusablePairs(work.Monitor);
        ProgressCounter progress = work.Begin(step, "pairs");
        Stages.Run(
            numbered.Batches(Filter.BatchSize, interactive: true),
            pairs => Answer(pairs, input.Tokenized, answer),
            batch =>
            {
                batch.Sizes.ForEach(pair => unusable.Check(pair.Source, pair.Target, () => pair.Location));
                output.Write(batch.Lines.Bytes);
                progress.Advance(batch.Sizes.Count);
            },
            work
        );
        if (unusable.Seen == 0 && input.NamesFiles)
        {
            throw CorpusLoader.NoPairs(input);
        }

        output.Commit();
        progress.Finish();
        unusable.Summarize();
    }

    private static (LineBuffer Lines, List<(Location Location, int Source, int Target)> Sizes) Answer(
        List<(int Index, TextPair Text)> pairs,
        bool tokenized,
        Action<LineBuffer, NumberedPair> answer
    )
    {
        List<(Location, int, int)> sizes = [];
        return (LineBuffer.Of(pairs, (buffer, pair) =>
            {
                var parsed = NumberedPair.Parse(pair.Index + 1, pair.Text, tokenized);
                sizes.Add((parsed.Location, parsed.Source.Length, parsed.Target.Length));
                answer(buffer, parsed);
            }), sizes);
    }
}
