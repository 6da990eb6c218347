using MtPrep.Text.Tokens;

namespace MtPrep.Transfer.Placing;

/// <summary>A range of the source, and its translation when it stands alone, if that is known.</summary>
internal readonly record struct PhraseHint(Token Range, string? Translation);

/// <summary>An offset of the source, and one of the translation, whose characters are known to be the same thing.</summary>
internal readonly record struct Anchor(int Source, int Target);

/// <summary>What is known of a pair beside its links. It overrules them.</summary>
internal sealed record Hints(PhraseHint[] Phrases, Anchor[] Anchors)
{
    public static Hints None { get; } = new([], []);

    public void ApplyTo(Strengths strengths)
    {
        if (this == None)
        {
            return;
        }

        ApplyAnchors(strengths);

        // Longer phrases go first, so that a shorter one inside or beside them is looked for in the right place.
        PhraseFinder[] finders =
        [
            .. from phrase in Phrases
               orderby phrase.Range.End - phrase.Range.Start descending
               select new PhraseFinder(strengths, phrase),
        ];
        Array.ForEach(finders, finder => finder.Link());

        bool[] settled = new bool[strengths.Source.Count];
        Array.ForEach([.. finders.Reverse()], finder => finder.Refill(settled));
        ApplyAnchors(strengths);
    }

    private void ApplyAnchors(Strengths strengths)
    {
        foreach (Anchor anchor in Anchors)
        {
            (int source, int target) = (strengths.Source.GapAt(anchor.Source), strengths.Target.GapAt(anchor.Target));
            strengths.Unlink(new Stretch(source, source + 1), new Stretch(0, strengths.Target.Count));
            strengths.Unlink(new Stretch(0, strengths.Source.Count), new Stretch(target, target + 1));
            strengths[source, target] = 1;
        }
    }
}
