using Microsoft.Extensions.DependencyInjection;
using MtPrep.Alignment.Options;
using MtPrep.Checks.Filtering;
using MtPrep.Core.Hashing;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Records;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Loading;
using MtPrep.Pipeline.Reading;

namespace MtPrep.Pipeline.Jobs;

/// <summary>Learns what a job needs to judge pairs, if no saved model has it.</summary>
internal static class MissingFilter
{
    /// <summary>An aligner and a filter, from the pairs that the screening keeps. Null if they are too few.</summary>
    public static LoadedModel? LearnFromKept(
        Keyed<CorpusText> text, Screening screening, CorpusOptions corpus, IServiceProvider steps)
    {
        var request = new AlignerRequest(new AlignmentOptions()) { KeepsText = true, LearnsFilter = true };
        return screening.Count(CleaningVerdict.Kept) >= FilterTrainer.FewestPairs
            ? request.LearnFrom(steps.GetRequiredService<CorpusStep>().Run(text, screening, corpus), steps)
            : null;
    }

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
        return Rejoined(sample, rest);
    }

    private static IEnumerable<NumberedText> Rejoined(NumberedText[] first, IEnumerator<NumberedText> rest)
    {
        using (rest)
        {
            foreach (NumberedText pair in first.Concat(rest.Remaining()))
            {
                yield return pair;
            }
        }
    }
}
