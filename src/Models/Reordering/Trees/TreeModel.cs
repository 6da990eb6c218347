using MtPrep.Core.Workers;
using MtPrep.MaxEnt.Streaming;
using MtPrep.Models.Context.Explaining;
using MtPrep.Tagging.Features;
using MtPrep.Text.Tokens;

namespace MtPrep.Models.Reordering.Trees;

/// <summary>p(swap | two words of a sentence), and the order of the whole sentence that follows from it.</summary>
internal sealed record TreeModel(
    TreeTemplates Templates,
    TreeAttributes Attributes,
    StreamedModel Grown,
    CharacterBonds Bonds,
    double Threshold
) : IReorderer
{
    private readonly Pool<TreeDecoder> _decoders =
        new(() => new TreeDecoder(new TreeFeatures(Templates, Attributes), Grown.Weights, Bonds, Threshold));

    public bool NeedsTags => Templates.ReadTags;

    public Reordered Reorder(Sentence sentence, Passage passage) => Decode(sentence, passage, cuts: []);

    /// <summary>
    /// The cuts come first. Each segment is then reordered within itself, in the context of the whole sentence.
    /// </summary>
    public (Reordered Reordered, int[] Cuts) ReorderAndCut(Sentence sentence, Passage passage, Cutter cut, PhraseLimit fits)
    {
        int[] cuts = cut([]);
        return (Decode(sentence, passage, cuts), cuts);
    }

    public IEnumerable<Explanation> Explain(Sentence sentence, Passage passage, IReadOnlyList<Candidate> candidates)
    {
        var features = new TreeFeatures(Templates, Attributes);
        features.Load(passage);
        return candidates.Select(new TreeExplainer(features, Grown.Weights, sentence).Explain);
    }

    private TreeOrder Decode(Sentence sentence, Passage passage, int[] cuts)
    {
        using Pool<TreeDecoder>.Loan decoder = _decoders.Borrow();
        return decoder.Item.Decode(sentence, passage, cuts);
    }
}
