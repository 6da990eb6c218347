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
    private readonly CommonWords _sourceWords;
    private readonly CommonWords _targetWords;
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
        _sourceWords = new CommonWords(saved.Model.Source);
        _targetWords = new CommonWords(saved.Model.Target);
    }

    public PairPart[] Cut(Sentence source, Sentence target)
    {
        var limits = new PairLimits(LimitOf(source, _pieces.Source), LimitOf(target, _pieces.Target));
        if (limits.Fits(limits.Whole))
        {
            return [limits.Whole];
        }

        PairPart[] parts = Split(limits);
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

    private PairPart[] Split(PairLimits limits)
    {
        (Sentence source, Sentence target) = (limits.Source.Sentence, limits.Target.Sentence);
        using Pool<LinkDecoder>.Loan decoder = _aligner.BorrowDecoder();
        LinkDecoder aligned = decoder.Item.Align(source.Words, target.Words);
        Passage passage = Passage.Of(source).TaggedBy(_tagger);
        GapProbabilities gaps = _segmentation?.Predict(passage) ?? new(Rift: [], Dependent: []);
        double[] costs = _segmentation?.SplittingCosts(limits.Source, passage, gaps) ?? [];
        if (!source.Rules.AnchorsPairCuts)
        {
            return PairSplitter.Split(limits, aligned, doubtOf: _ => 0, costs, _options);
        }

        var anchors = new CutAnchors(
            new SideToCut(source, _sourceWords, PartEnds.In(limits.Source, _sourceWords, passage.Tags, gaps.Dependent)),
            new SideToCut(target, _targetWords, PartEnds.In(limits.Target, _targetWords, tags: null, dependence: [])),
            aligned
        );
        return PairSplitter.Split(limits, aligned, anchors.DoubtOf, costs, _options);
    }

    private SideLimit LimitOf(Sentence side, PieceModel? model) =>
        new(side, model, model is null ? _options.MaxWords : _options.MaxPieces!.Value);

    private string Describe(PieceModel? model) => model is null ? $"{_options.MaxWords} words" : $"{_options.MaxPieces} pieces";
}
