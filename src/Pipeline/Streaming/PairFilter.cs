using MtPrep.Text;

namespace MtPrep.Pipeline;

/// <summary>A <see cref="Filter"/> over sentence pairs for a saved aligner, which reports the pairs that it cannot align.</summary>
internal static class PairFilter
{
    public static void Run(
        CorpusOptions input, SavedAligner aligner, string? outputPath, string step, Work work, Action<LineBuffer, Sentence, Sentence> answer)
    {
        if (aligner.Tokenized && !input.Tokenized)
        {
            work.Monitor.Warn("the model was trained on tokenised text, and this text is taken as raw. If it is tokenised too, add --tokenized.");
        }

        using IRecordReader<TextPair> reader = CorpusReaders.Open(input, work.Monitor);
        using var output = OutputFile.Create(outputPath);
        var unusable = new UnusablePairs(work.Monitor);
        Step progress = work.Begin(step, "pairs");
        Stages.Run(
            reader.Batches(Filter.BatchSize, interactive: true),
            pairs => Answer(pairs, input.Tokenized, answer),
            batch =>
            {
                batch.Sizes.ForEach(pair => unusable.Check(pair.Location, pair.Source, pair.Target));
                output.Write(batch.Lines.Bytes);
                progress.Advance(batch.Sizes.Count);
            },
            work);
        if (unusable.Seen == 0 && input.NamesFiles)
        {
            throw CorpusLoader.NoPairs(input);
        }

        output.Commit();
        progress.Finish();
        unusable.Summarize();
    }

    private static (LineBuffer Lines, List<(Location Location, int Source, int Target)> Sizes) Answer(
        List<TextPair> pairs, bool tokenized, Action<LineBuffer, Sentence, Sentence> answer)
    {
        List<(Location, int, int)> sizes = [];
        return (LineBuffer.Of(pairs, (buffer, pair) =>
        {
            (Sentence source, Sentence target) = (Sentence.Parse(pair.Source, tokenized), Sentence.Parse(pair.Target, tokenized));
            sizes.Add((pair.Location, source.Length, target.Length));
            answer(buffer, source, target);
        }), sizes);
    }
}
