using MtPrep.Models.Context.Explaining;
using MtPrep.Tagging.Features;
using MtPrep.Text.Tokens;

namespace MtPrep.Models.Reordering;

/// <summary>Gives the gaps to cut a sentence at. Each phrase must stay whole, and counts as so many words.</summary>
internal delegate int[] Cutter(IReadOnlyList<(int Start, int End, int Words)> phrases);

/// <summary>Whether one segment can hold a phrase of these tokens.</summary>
internal delegate bool PhraseLimit(string[] tokens);

/// <summary>A model that puts a source sentence into the target's word order. Any number of threads may use one.</summary>
internal interface IReorderer
{
    bool NeedsTags { get; }

    Reordered Reorder(Sentence sentence, Passage passage);

    /// <summary>
    /// No word moves across a cut, so each segment can be translated alone. Each phrase that must stay whole
    /// <paramref name="fits"/>.
    /// </summary>
    (Reordered Reordered, int[] Cuts) ReorderAndCut(Sentence sentence, Passage passage, Cutter cut, PhraseLimit fits);

    /// <summary>Why each of the candidates was swapped or kept.</summary>
    IEnumerable<Explanation> Explain(Sentence sentence, Passage passage, IReadOnlyList<Candidate> candidates);
}
