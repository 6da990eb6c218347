using MtPrep.Text;

namespace MtPrep.Tagging;

/// <summary>A sentence as templates read it: its tokens as written, folded, and tagged if there is a tagger.</summary>
internal sealed record Passage(string[] Forms, string[] Words, string[]? Tags = null)
{
    public int Length => Words.Length;

    public static Passage Of(Sentence sentence, Tagger? tagger = null)
    {
        var passage = new Passage(sentence.Forms, sentence.Words);
        return tagger is null ? passage : passage with { Tags = tagger.Tag(passage) };
    }
}
