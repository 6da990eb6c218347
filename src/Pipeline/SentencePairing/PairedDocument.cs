using MtPrep.Alignment.Sentences;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Input;

namespace MtPrep.Pipeline.SentencePairing;

/// <summary>All the beads of a document and its translation. Their <paramref name="Number"/> is from 1.</summary>
internal sealed record PairedDocument(int Number, FilePair Files, JudgedBead[] Beads)
{
    public IEnumerable<JudgedBead> SurePairs => Beads.Where(bead => bead.Verdict == BeadVerdict.Sure);

    /// <summary>Pairs the sentences of a group, whose documents learn from each other.</summary>
    public static IEnumerable<PairedDocument> AllOf(DocumentPair[] group, KnownTranslation[] known, double threshold, Work work)
    {
        static PlacedSentence[] Placed(DocumentSentence[] sentences) => Array.ConvertAll(sentences, sentence => sentence.Placed);

        BiText[] texts = Array.ConvertAll(group, document => new BiText(Placed(document.Source), Placed(document.Target)));
        foreach ((DocumentPair document, Pairing pairing) in group.Zip(SentencePairer.Pair(texts, known, work)))
        {
            if (ProblemOf(document, pairing) is { } problem)
            {
                work.Monitor.Warn(problem);
            }

            JudgedBead[] beads = Array.ConvertAll(pairing.Beads, bead => JudgedBead.Of(bead, document, threshold));
            yield return new PairedDocument(document.Number, document.Files, beads);
        }
    }

    private static string? ProblemOf(DocumentPair document, Pairing pairing)
    {
        (string source, string target) = (InputFile.NameOf(document.Files.Source), InputFile.NameOf(document.Files.Target));
        return document switch
        {
            { Source: [] } => $"{source}: has no text, so {target} gives no pairs.",
            { Target: [] } => $"{target}: has no text, so {source} gives no pairs.",
            _ when !pairing.IsTranslation =>
                $"{source} and {target}: seem not to be translations of each other, so give no pairs. Check the names.",
            _ => null,
        };
    }
}
