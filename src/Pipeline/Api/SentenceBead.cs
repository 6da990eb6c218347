using MtPrep.Pipeline.SentencePairing;

namespace MtPrep;

/// <summary>Neighbouring sentences that translate each other, or one sentence that has no translation.</summary>
public sealed class SentenceBead
{
    private readonly JudgedBead _judged;

    internal SentenceBead(JudgedBead judged) => _judged = judged;

    /// <summary>Which of the source's sentences it holds. The range may be empty.</summary>
    public Range SourceSentences => _judged.Bead.SourceStart.._judged.Bead.SourceEnd;

    /// <summary>Which of the target's sentences it holds. The range may be empty.</summary>
    public Range TargetSentences => _judged.Bead.TargetStart.._judged.Bead.TargetEnd;

    /// <summary>Its source sentences, as one line.</summary>
    public string Source => _judged.Source.Text;

    /// <summary>Its target sentences, as one line.</summary>
    public string Target => _judged.Target.Text;

    /// <summary>That just these sentences go together.</summary>
    public double Probability => _judged.Probability;

    /// <summary>Whether it has both sides, reaches the threshold, and is no untranslated copy.</summary>
    public bool IsSure => _judged.Verdict == BeadVerdict.Sure;
}
