using MtPrep.Text.Tokens;

namespace MtPrep.Tagging.Features;

/// <summary>A sentence as templates read it: its tokens as written, folded, and tagged if there is a tagger.</summary>
internal sealed record Passage(string[] Forms, string[] Words, string[]? Tags = null)
{
    public int Length => Words.Length;

    public static Passage Of(Sentence sentence) => new(sentence.Forms, sentence.Words);
}
