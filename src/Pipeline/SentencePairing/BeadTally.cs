using MtPrep.Core.Workers;
using static System.FormattableString;

namespace MtPrep.Pipeline.SentencePairing;

/// <summary>What became of the sentences of one side.</summary>
internal readonly record struct SideTally(long Sure, long Doubtful, long Copies, long NoPartner)
{
    public long Sentences => Sure + Doubtful + Copies + NoPartner;

    public static SideTally Of(JudgedBead[] beads, Func<JudgedBead, int> sentencesIn)
    {
        long Count(BeadVerdict verdict) => beads.Where(bead => bead.Verdict == verdict).Sum(sentencesIn);
        return new(Count(BeadVerdict.Sure), Count(BeadVerdict.Doubtful), Count(BeadVerdict.Copy), Count(BeadVerdict.NoPartner));
    }

    public SideTally Plus(SideTally more) =>
        new(Sure + more.Sure, Doubtful + more.Doubtful, Copies + more.Copies, NoPartner + more.NoPartner);

    public override string ToString() =>
        Invariant($"{Sentences} = {Sure} in sure pairs + {Doubtful} doubtful + {Copies} copies + {NoPartner} with no partner");
}

/// <summary>Counts each sentence once.</summary>
internal readonly record struct BeadTally(long Documents, long Pairs, SideTally Source, SideTally Target)
{
    public string[] Summary =>
    [
        Invariant($"Found {Pairs} sure pair{(Pairs == 1 ? "" : "s")} in {Documents} document{(Documents == 1 ? "" : "s")}."),
        $"Source sentences: {Source}.",
        $"Target sentences: {Target}.",
    ];

    public static BeadTally Of(PairedDocument document) =>
        new(
            Documents: 1,
            document.SurePairs.Count(),
            SideTally.Of(document.Beads, bead => bead.Bead.SourceCount),
            SideTally.Of(document.Beads, bead => bead.Bead.TargetCount)
        );

    public BeadTally Plus(BeadTally more) =>
        new(Documents + more.Documents, Pairs + more.Pairs, Source.Plus(more.Source), Target.Plus(more.Target));

    public void Report(IMonitor monitor) => Array.ForEach(Summary, monitor.Note);
}
