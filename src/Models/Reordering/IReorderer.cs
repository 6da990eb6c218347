using MtPrep.Models.Context.Explaining;
using MtPrep.Tagging.Features;
using MtPrep.Text.Tokens;

namespace MtPrep.Models.Reordering;

/// <summary>Gives the gaps to cut a sentence at. Each phrase must stay whole, and counts as so many words.</summary>
internal delegate int[] Cutter(IReadOnlyList<(int Start, int End, int Words)> phrases);

/// <summary>A model that puts a source sentence into the target's word order. Any number of threads may use one.</summary>
internal interface IReorderer
{
    bool NeedsTags { get; }

    Reordered Reorder(Sentence sentence, Passage passage);

    /// <summary>
    /// No word moves across a cut, so each segment can be translated alone. A phrase that must stay whole has at most
    /// <paramref name="maxWords"/>, and its text <paramref name="fits"/> any further limit.
    /// </summary>
    (Reordered Reordered, int[] Cuts) ReorderAndCut(
        Sentence sentence,
        Passage passage,
        int maxWords,
        Cutter cut,
        Predicate<string>? fits = null
    );

    /// <summary>Why each of the candidates was swapped or kept.</summary>
    IEnumerable<Explanation> Explain(Sentence sentence, Passage passage, IReadOnlyList<Candidate> candidates);
}
