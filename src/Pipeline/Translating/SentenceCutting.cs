using MtPrep.Models.Segmentation;
using MtPrep.Pipeline.Applying;
using MtPrep.Pipeline.Loading;
using MtPrep.Text.Subwords;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline.Translating;

/// <summary>Makes of a sentence the segments that an engine gets.</summary>
internal static class SentenceCutting
{
    public static Func<string, string[]> For(TranslationOptions options, LoadedModel? model)
    {
        bool cutsByModel = options.MaxPieces is not null
            || (options.MaxWords is not null && model?.File.Find(SegmentationFormat.Part) is not null);
        Func<string, string[]> prepare = model is not null && (cutsByModel || options.Reorder)
            ? ByModel(options, model, cutsByModel)
            : sentence => [sentence];
        return options.MaxWords is int most && !cutsByModel
            ? sentence => [.. prepare(sentence).SelectMany(whole => AtPunctuation(whole, most))]
            : prepare;
    }

    private static Func<string, string[]> ByModel(TranslationOptions options, LoadedModel model, bool cuts)
    {
        Preparer preparer = options.Reorder ? Preparer.ForReordering(model.File) : Preparer.ForSegmenting(model.File);
        PieceModel? pieces = options.SourcePieces is { } path ? PieceModelFile.Load(path) : null;
        if (cuts)
        {
            // An engine does best with whole sentences, so no cut is made that the limit does not call for.
            preparer = preparer with { Segmentation = model.File.Require(SegmentationFormat.Part) };
            preparer = (options.Limits with { CutThreshold = 1 }).ApplyTo(preparer, pieces);
        }

        bool Fits(Sentence sentence) => !options.Reorder && sentence.Length <= options.MaxWords;
        return text => model.Parse(text) is var sentence && Fits(sentence) ? [text] : preparer.Prepare(sentence).Segments;
    }

    private static IEnumerable<string> AtPunctuation(string text, int maxWords)
    {
        var sentence = Sentence.Parse(text, TokenRules.Raw);
        int[] cuts = PunctuationRule.Cut(sentence, new SegmentLimits(maxWords));
        return cuts.Prepend(0).Zip(cuts.Append(sentence.Length), sentence.Slice);
    }
}
