using MtPrep.Checks.Filtering;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Records;
using MtPrep.Pipeline.Loading;
using MtPrep.Pipeline.Reading;

namespace MtPrep.Pipeline.Jobs;

internal static class MissingFilter
{
    /// <summary>Gives a model that has no filter one, unless the pairs are too few. Returns the pairs, to be read once.</summary>
    public static IEnumerable<NumberedText> LearnFromFirst(IEnumerable<NumberedText> pairs, LoadedModel model, Work work)
    {
        if (model.File.Find(FilterFormat.Part) is not null)
        {
            return pairs;
        }

        string name = model.File.Name;
        work.Monitor.Note($"{name} has no filter, so one is learned from the first {FilterTrainer.SamplePairs} pairs.");
        IEnumerator<NumberedText> rest = pairs.GetEnumerator();
        NumberedText[] sample = [.. rest.Remaining().Take(FilterTrainer.SamplePairs)];
        IEnumerable<TextPair> texts = sample.Select(pair => pair.Text);
        model.File.With(FilterFormat.Part, FilterTrainer.Train(model.Aligner.Model, texts, model.Tokens, work));
        return sample.Concat(rest.Remaining());
    }
}
