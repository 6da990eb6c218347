using MtPrep.Core.Storage;
using MtPrep.Models.Reordering;
using MtPrep.Models.Segmentation;
using MtPrep.Pipeline.Applying;
using MtPrep.Text.Tokens;

namespace MtPrep.Tests;

/// <summary>Cuts text with the sample's model, or with random costs and no tags in place of what it learned.</summary>
internal static class SampleCuts
{
    public static ModelBundle Model { get; } = ModelBundle.Load(SampleRun.Model);

    public static string Segment(string text, int maxWords, bool tokenized = false)
    {
        Preparer preparer = new LimitOverrides { MaxWords = maxWords }.ApplyTo(Preparer.ForSegmenting(Model));
        return preparer.Prepare(Sentence.Parse(text, TokenRules.ForNewModel(tokenized))).ToString();
    }

    public static IEnumerable<string> RandomCuts(string text, int maxWords, bool tokenized = false)
    {
        var sentence = Sentence.Parse(text, TokenRules.ForNewModel(tokenized));
        SegmentationModel model = Model.Require(SegmentationFormat.Part) with { Limits = new SegmentLimits(maxWords) };
        var random = new Random(1);
        float[] Probabilities(float most) => [.. sentence.Forms.Select(_ => most * random.NextSingle())];
        for (int trial = 0; trial < 30; trial++)
        {
            int[] cuts = model.Cut(sentence, new GapProbabilities(Probabilities(1), Probabilities(0.8f)), phrases: []);
            yield return string.Join(" || ", Reordered.Unchanged.Render(sentence, cuts));
        }
    }
}
