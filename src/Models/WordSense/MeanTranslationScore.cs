using MtPrep.Models.Context.Kinds;

namespace MtPrep.Models.WordSense;

/// <summary>
/// The <see cref="TranslationScore"/> of the test pairs, in nats for each source word. It gives no perplexity: the spelling bonus
/// and the last jump are not normalised, and the aligner trained on these pairs.
/// </summary>
internal sealed record MeanTranslationScore(double WithContext, double Plain)
{
    public double Gain => WithContext - Plain;

    /// <summary>Null if the aligner has no p(source | target), or there are no test pairs.</summary>
    public static MeanTranslationScore? Measure(WordSenseModel model, TestSet test)
    {
        if (test.Aligner.Reverse is null || test.Pairs.Count == 0)
        {
            return null;
        }

        var scorer = new TranslationScorer(test.Aligner, model);
        TranslationScore[] scores = test.Work.Map(test.Pairs, pair => scorer.Score(pair.Source.Words, pair.Target.Words));
        int words = test.Pairs.Sum(pair => pair.Source.Length);
        return new MeanTranslationScore(scores.Sum(score => score.WithContext) / words, scores.Sum(score => score.Plain) / words);
    }
}
