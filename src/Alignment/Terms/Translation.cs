namespace MtPrep.Alignment.Terms;

/// <summary>The votes for one translation of a phrase.</summary>
internal readonly record struct Translation(ulong Key)
{
    public float Votes { get; private init; }

    public string Spelling => Spellings.Spelling;

    /// <summary>A use in which it is sure, the phrase stands alone, and the source is of a readable length.</summary>
    public Address Example { get; private init; }

    private Majority Spellings { get; init; } = Majority.None;

    private float ExampleMerit { get; init; } = -1;

    public Translation With(SpanVote vote, Sighting sighting)
    {
        float votes = vote.Probability * sighting.Weight;
        float merit = votes * sighting.Readability;
        return this with
        {
            Votes = Votes + votes,
            Spellings = Spellings.With(vote.Spelling, votes),
            Example = merit > ExampleMerit ? sighting.Address : Example,
            ExampleMerit = Math.Max(merit, ExampleMerit),
        };
    }
}
