using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Options;
using MtPrep.Alignment.Storage;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Models.Segmentation;
using MtPrep.Pipeline.Aligning;
using MtPrep.Tagging.Features;
using MtPrep.Tagging.Storage;
using MtPrep.Tagging.Taggers;
using MtPrep.Text.Subwords;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline.Applying;

/// <summary>align → tag → cut both sides of long pairs, from any thread, counting how that went.</summary>
internal sealed class PairCutter
{
    private readonly SplitOptions _options;
    private readonly PieceModels _pieces;
    private readonly SavedAligner _aligner;
    private readonly SegmentationModel? _segmentation;
    private readonly Tagger? _tagger;
    private long _cutPairs;
    private long _uncutPairs;
    private long _longParts;

    public PairCutter(ModelBundle model, SplitOptions options, PieceModels pieces)
    {
        SavedAligner saved = model.Require(AlignerFormat.Part);
        _options = options;
        _pieces = pieces;
        _aligner = saved.With(saved.Model.DecodingFor(new DecodingOptions()));
        _segmentation = model.Find(SegmentationFormat.Part);
        _tagger = model.Find(TaggerFormat.Part);
    }

    public PairPart[] Cut(Sentence source, Sentence target)
    {
        var limits = new PairLimits(LimitOf(source, _pieces.Source), LimitOf(target, _pieces.Target));
        if (limits.Fits(limits.Whole))
        {
            return [limits.Whole];
        }

        using Pool<LinkDecoder>.Loan decoder = _aligner.BorrowDecoder();
        double[] costs = _segmentation?.SplittingCosts(limits.Source, Passage.Of(source).TaggedBy(_tagger)) ?? [];
        PairPart[] parts = PairSplitter.Split(limits, decoder.Item.Align(source.Words, target.Words), costs, _options);
        if (parts.Length == 1)
        {
            Interlocked.Increment(ref _uncutPairs);
            return parts;
        }

        Interlocked.Increment(ref _cutPairs);
        Interlocked.Add(ref _longParts, parts.Count(part => !limits.Fits(part)));
        return parts;
    }

    public string Summarize()
    {
        string[] limits = [Describe(_pieces.Source), Describe(_pieces.Target)];
        string parts = _pieces.HasAny ? "parts" : "pieces";
        return $"{_cutPairs + _uncutPairs} pairs were over {string.Join(" or ", limits.Distinct())}: {_cutPairs} were cut, "
            + $"and {_uncutPairs} had no safe cut and stay whole. {_longParts} {parts} are still over.";
    }

    private SideLimit LimitOf(Sentence side, PieceModel? model) =>
        new(side, model, model is null ? _options.MaxWords : _options.MaxPieces!.Value);

    private string Describe(PieceModel? model) => model is null ? $"{_options.MaxWords} words" : $"{_options.MaxPieces} pieces";
}
