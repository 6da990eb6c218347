using MtPrep.Core.Workers;
using MtPrep.MaxEnt.Streaming;
using MtPrep.Models.Context.Explaining;
using MtPrep.Tagging.Features;
using MtPrep.Text.Tokens;

namespace MtPrep.Models.Reordering.Trees;

/// <summary>p(swap | two words of a sentence), and the order of the whole sentence that follows from it.</summary>
internal sealed class TreeModel(
    TreeTemplates templates,
    TreeAttributes attributes,
    StreamedModel grown,
    CharacterBonds bonds,
    double threshold
) : IReorderer
{
    private readonly Pool<TreeDecoder> _decoders =
        new(() => new TreeDecoder(new TreeFeatures(templates, attributes), grown.Weights, bonds, threshold));

    public TreeTemplates Templates => templates;

    public TreeAttributes Attributes => attributes;

    public StreamedModel Grown => grown;

    public CharacterBonds Bonds => bonds;

    public double Threshold => threshold;

    public bool NeedsTags => templates.ReadTags;

    public Reordered Reorder(Sentence sentence, Passage passage) => Decode(sentence, passage, cuts: []);

    /// <summary>
    /// The cuts come first. Each segment is then reordered within itself, in the context of the whole sentence.
    /// </summary>
    public (Reordered Reordered, int[] Cuts) ReorderAndCut(
        Sentence sentence,
        Passage passage,
        int maxWords,
        Cutter cut,
        Predicate<string>? fits = null
    )
    {
        int[] cuts = cut([]);
        return (Decode(sentence, passage, cuts), cuts);
    }

    public IEnumerable<Explanation> Explain(Sentence sentence, Passage passage, IReadOnlyList<Candidate> candidates)
    {
        var explainer = new TreeExplainer(new TreeFeatures(templates, attributes), grown.Weights, sentence, passage);
        return candidates.Select(explainer.Explain);
    }

    private TreeOrder Decode(Sentence sentence, Passage passage, int[] cuts)
    {
        using Pool<TreeDecoder>.Loan decoder = _decoders.Borrow();
        return decoder.Item.Decode(sentence, passage, cuts);
    }
}
