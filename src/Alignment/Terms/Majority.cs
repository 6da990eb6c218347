namespace MtPrep.Alignment.Terms;

/// <summary>The spelling that has most of the votes, if one has, found in constant memory (Boyer and Moore 1991).</summary>
internal readonly record struct Majority(string Spelling, float Lead)
{
    public static Majority None => new("", 0);

    public Majority With(string spelling, float votes) =>
        spelling == Spelling ? new(Spelling, Lead + votes)
        : votes > Lead ? new(spelling, votes - Lead)
        : new(Spelling, Lead - votes);
}
