using MtPrep.Alignment.Model;
using MtPrep.Alignment.Storage;
using MtPrep.Core.Storage;
using MtPrep.Models.WordSense;

namespace MtPrep.Pipeline.Applying;

internal static class PairScorers
{
    /// <summary>The translation model of a model file, with its word senses if it has any.</summary>
    public static TranslationScorer Load(ModelBundle model)
    {
        AlignmentModel aligner = model.Require(AlignerFormat.Part).Model;
        if (aligner.Reverse is null)
        {
            throw new InputException($"{model.Name}: the aligner has only p(target | source). Train the reverse direction too.");
        }

        return new TranslationScorer(aligner, model.Find(WordSenseFormat.Part));
    }
}
