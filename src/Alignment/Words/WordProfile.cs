using System.Runtime.CompilerServices;

namespace MtPrep.Alignment;

/// <summary>All that the aligner needs to know about a word, whether or not it was seen in training.</summary>
/// <param name="Ids">The word's id at each level of <see cref="WordInventory"/>.</param>
/// <param name="Class">1 for the commonest word, 2 for the next, and so on; 0 for all past the first hundred.</param>
/// <param name="Signature">Its spelling.</param>
internal readonly record struct WordProfile(LevelIds Ids, int Class, Signature Signature);

[InlineArray(WordInventory.Levels)]
internal struct LevelIds
{
    private int _first;
}
