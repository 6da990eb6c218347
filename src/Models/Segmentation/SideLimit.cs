using MtPrep.Text.Subwords;
using MtPrep.Text.Tokens;

namespace MtPrep.Models.Segmentation;

/// <summary>
/// How far each span of one side of a pair is over its limit: in tokens, or with a model in pieces. A span on its own may have
/// other pieces than it had in the sentence, so those are an estimate until it is measured.
/// </summary>
internal sealed class SideLimit(Sentence sentence, PieceModel? model, int most)
{
    /// <summary>A word too many costs about as much as a cut.</summary>
    private const double ExcessWordCost = 1;

    /// <summary>A neural model drops or crops what is over its limit. Only a stranded mark is worse.</summary>
    private const double ExcessPieceCost = GapPenalties.StrandedMark / 10;

    public Sentence Sentence => sentence;

    public int Most => most;

    /// <summary>How much of the limit each token takes.</summary>
    public int[] Sizes =>
        field ??= model is null ? Segmenter.SizesOf(sentence) : new SentencePieces(sentence, model).CountsByToken();

    private int[] PiecesBefore => field ??= Segmenter.RunningTotals(Sizes);

    private Dictionary<(int Start, int End), int> Measured => field ??= [];

    public bool Fits(int start, int end) => (model is null ? end - start : Measure(start, end)) <= most;

    /// <summary>In nats, by the estimate if the span has not been measured.</summary>
    public double ExcessCost(int start, int end)
    {
        if (model is null)
        {
            return ExcessWordCost * Math.Max(end - start - most, 0);
        }

        int pieces = Measured.GetValueOrDefault((start, end), PiecesBefore[end] - PiecesBefore[start]);
        return ExcessPieceCost * Math.Max(pieces - most, 0);
    }

    /// <summary>Measures a span, and says whether that changed its cost.</summary>
    public bool Corrects(int start, int end)
    {
        if (model is null)
        {
            return false;
        }

        double estimate = ExcessCost(start, end);
        Measure(start, end);
        return ExcessCost(start, end) != estimate;
    }

    private int Measure(int start, int end) =>
        Measured.TryGetValue((start, end), out int pieces)
            ? pieces
            : Measured[(start, end)] = model!.Count(sentence.Slice(start, end));
}
