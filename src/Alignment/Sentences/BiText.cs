namespace MtPrep.Alignment.Sentences;

/// <summary>A sentence as plain text, with what its document says about it.</summary>
/// <param name="Text">What a reader sees, code included.</param>
/// <param name="StartsParagraph">False for all if the text shows no paragraphs.</param>
/// <param name="Shown">For a subtitle, the seconds between which it is on the screen.</param>
internal readonly record struct PlacedSentence(
    string Text, bool StartsParagraph = false, (double Start, double End)? Shown = null
);

/// <summary>A text and what may be its translation.</summary>
internal sealed record BiText(PlacedSentence[] Source, PlacedSentence[] Target);

/// <summary>Words or short phrases that a dictionary or an aligner pairs. A dictionary's have the probability 1.</summary>
internal readonly record struct KnownTranslation(string Source, string Target, float Probability);

/// <summary>Neighbouring sentences that translate each other, or one sentence that has no translation.</summary>
internal readonly record struct Bead(int SourceStart, int SourceCount, int TargetStart, int TargetCount, float Probability)
{
    public int SourceEnd => SourceStart + SourceCount;

    public int TargetEnd => TargetStart + TargetCount;

    public bool IsNull => SourceCount == 0 || TargetCount == 0;
}

/// <summary>Every sentence of a text is in one bead, in order. If the two are not translations, all the beads are null.</summary>
internal sealed record Pairing(Bead[] Beads, bool IsTranslation);
