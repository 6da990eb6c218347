using MtPrep.Core.Workers;

namespace MtPrep.Alignment.Sentences;

internal static class SentencePairer
{
    public static Pairing[] Pair(IReadOnlyList<BiText> texts, IEnumerable<KnownTranslation> known, Work work) =>
        work.Map(texts, text =>
        {
            int both = Math.Min(text.Source.Length, text.Target.Length);
            Bead[] beads =
            [
                .. Enumerable.Range(0, both).Select(i => new Bead(i, 1, i, 1, 1)),
                .. Enumerable.Range(both, text.Source.Length - both).Select(i => new Bead(i, 1, both, 0, 1)),
                .. Enumerable.Range(both, text.Target.Length - both).Select(j => new Bead(both, 0, j, 1, 1)),
            ];
            return new Pairing(beads, IsTranslation: both > 0);
        });
}
