using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Model;
using MtPrep.Alignment.Options;
using MtPrep.Alignment.Storage;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Models.Segmentation;
using MtPrep.Pipeline.Aligning;
using MtPrep.Tagging.Features;
using MtPrep.Tagging.Storage;
using MtPrep.Tagging.Taggers;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline.Applying;

/// <summary>The tokens of both sides between two cuts.</summary>
internal readonly record struct PairPiece(PairCut Start, PairCut End)
{
    public int LongerSide => Math.Max(End.Source - Start.Source, End.Target - Start.Target);
}

/// <summary>align → tag → cut both sides of long pairs, from any thread, counting how that went.</summary>
internal sealed class PairCutter
{
    private readonly SplitOptions _options;
    private readonly Pool<LinkDecoder> _decoders;
    private readonly SegmentationModel? _segmentation;
    private readonly Tagger? _tagger;
    private long _cutPairs;
    private long _uncutPairs;
    private long _longPieces;

    public PairCutter(ModelBundle model, SplitOptions options)
    {
        AlignmentModel aligner = model.Require(AlignerFormat.Part).Model;
        _options = options;
        _decoders = new Pool<LinkDecoder>(() => new LinkDecoder(aligner, aligner.DecodingFor(new DecodingOptions())));
        _segmentation = model.Find(SegmentationFormat.Part);
        _tagger = model.Find(TaggerFormat.Part);
    }

    public PairPiece[] Cut(Sentence source, Sentence target)
    {
        var whole = new PairPiece(new PairCut(0, 0), new PairCut(source.Length, target.Length));
        if (whole.LongerSide <= _options.MaxWords)
        {
            return [whole];
        }

        using Pool<LinkDecoder>.Loan decoder = _decoders.Borrow();
        double[] costs = _segmentation?.SplittingCosts(source, Passage.Of(source).TaggedBy(_tagger), _options.MaxWords) ?? [];
        PairCut[] cuts = PairSplitter.Split(source, target, decoder.Item.Align(source.Words, target.Words), costs, _options);
        if (cuts.Length == 0)
        {
            Interlocked.Increment(ref _uncutPairs);
            return [whole];
        }

        PairPiece[] pieces =
        [
            .. cuts.Prepend(whole.Start).Zip(cuts.Append(whole.End), (start, end) => new PairPiece(start, end)),
        ];
        Interlocked.Increment(ref _cutPairs);
        Interlocked.Add(ref _longPieces, pieces.Count(piece => piece.LongerSide > _options.MaxWords));
        return pieces;
    }

    public string Summarize() =>
        $"{_cutPairs + _uncutPairs} pairs were over {_options.MaxWords} words: {_cutPairs} were cut, "
        + $"and {_uncutPairs} had no safe cut and stay whole. {_longPieces} pieces are still over.";
}
