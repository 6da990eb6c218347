using MtPrep.Alignment.Sentences;
using MtPrep.Core.Errors;
using MtPrep.Corpora.Records;
using MtPrep.Text.Unicode;

namespace MtPrep.Pipeline.SentencePairing;

internal enum BeadVerdict
{
    Sure,
    Doubtful,

    /// <summary>Both sides say the same, so it was not translated.</summary>
    Copy,
    NoPartner,
}

/// <summary>A bead with its text. Its <paramref name="Location"/> is that of its first sentence.</summary>
internal sealed record JudgedBead(Bead Bead, CodedText Source, CodedText Target, Location Location, BeadVerdict Verdict)
{
    public double Probability => Rounded(Bead);

    public TextPair Pair => new(Source.Text, Target.Text, Location);

    public static JudgedBead Of(Bead bead, DocumentPair document, double threshold)
    {
        DocumentSentence[] sources = document.Source[bead.SourceStart..bead.SourceEnd];
        DocumentSentence[] targets = document.Target[bead.TargetStart..bead.TargetEnd];
        (CodedText source, CodedText target) = (Join(sources), Join(targets));
        BeadVerdict verdict =
            source.Text == "" || target.Text == "" ? BeadVerdict.NoPartner
            : LettersOf(source.Text).SequenceEqual(LettersOf(target.Text)) ? BeadVerdict.Copy
            : Rounded(bead) < threshold ? BeadVerdict.Doubtful
            : BeadVerdict.Sure;
        return new JudgedBead(bead, source, target, sources.Concat(targets).First().Location, verdict);
    }

    /// <summary>As it is printed, so that the printed number agrees with the verdict.</summary>
    private static double Rounded(Bead bead) => Math.Round(bead.Probability, 6);

    private static CodedText Join(DocumentSentence[] sentences) =>
        CodedText.Join(sentences.Select(sentence => new CodedText(sentence.Placed.Text, sentence.Codes)));

    /// <summary>Tools change the quotation marks and spaces even of text that nobody has translated.</summary>
    private static IEnumerable<char> LettersOf(string text) =>
        Folding.Fold(text).Where(c => !char.IsWhiteSpace(c) && !char.IsPunctuation(c));
}
