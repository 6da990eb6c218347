using MtPrep.Checks.Findings;
using MtPrep.Corpora.Records;

namespace MtPrep.Pipeline.Checking;

/// <summary>A pair, with its number from 1, its score and what is wrong with it.</summary>
internal sealed record CheckedText(long Number, TextPair Text, double Score, Finding[] Findings)
{
    public string TextOf(Side side) => side == Side.Source ? Text.Source : Text.Target;
}
