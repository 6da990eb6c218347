using MtPrep.Text.Tokens;

namespace MtPrep.Models.Segmentation;

/// <summary>The tokens of both sides between two cuts.</summary>
internal readonly record struct PairPart(PairCut Start, PairCut End)
{
    public string OfSource(Sentence source) => source.Slice(Start.Source, End.Source);

    public string OfTarget(Sentence target) => target.Slice(Start.Target, End.Target);

    public int ShorterSide => Math.Min(End.Source - Start.Source, End.Target - Start.Target);
}

/// <summary>The two sides of a pair that is to be split, each with its own limit.</summary>
internal readonly record struct PairLimits(SideLimit Source, SideLimit Target)
{
    public PairPart Whole => new(new PairCut(0, 0), new PairCut(Source.Sentence.Length, Target.Sentence.Length));

    public bool Fits(PairPart part) =>
        Source.Fits(part.Start.Source, part.End.Source) && Target.Fits(part.Start.Target, part.End.Target);

    public double ExcessCost(PairPart part) =>
        Math.Max(Source.ExcessCost(part.Start.Source, part.End.Source), Target.ExcessCost(part.Start.Target, part.End.Target));

    /// <summary>Measures both sides of every part, and says whether that changed any cost.</summary>
    public bool Corrects(PairPart[] parts)
    {
        bool corrected = false;
        foreach ((PairCut start, PairCut end) in parts)
        {
            corrected |= Source.Corrects(start.Source, end.Source);
            corrected |= Target.Corrects(start.Target, end.Target);
        }

        return corrected;
    }
}
