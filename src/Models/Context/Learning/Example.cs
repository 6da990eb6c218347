using MtPrep.MaxEnt.Templates;
using MtPrep.Models.Context.Pairs;
using MtPrep.Tagging.Features;

namespace MtPrep.Models.Context.Learning;

/// <summary>
/// One event before templates have read it: a place in a sentence, and what happened there. It may have happened only to a
/// <paramref name="Degree"/>, and then the rest of the event has outcome 0.
/// </summary>
internal readonly record struct Example(Passage Passage, Focus Focus, int Outcome, float Degree = 1);

/// <summary>The examples of one model, by split. Sets whose examples are in the same sentences can share a store.</summary>
internal sealed class ExampleSet(IReadOnlyList<string> outcomes, PassageStore passages)
{
    public ExampleSet(IReadOnlyList<string> outcomes)
        : this(outcomes, new PassageStore()) { }

    public IReadOnlyList<string> Outcomes => outcomes;

    public PassageStore Passages => passages;

    public ExampleList Training { get; } = new(passages);

    public ExampleList HeldOut { get; } = new(passages);

    public ExampleList Test { get; } = new(passages);

    public void Add(DataSplit split, PackedExample example) => Of(split).Packed.Add(example);

    public void Add(DataSplit split, Example example) =>
        Add(split, PackedExample.Of(passages.Add(example.Passage), example.Focus, example.Outcome, example.Degree));

    public void Add(DataSplit split, IEnumerable<Example> examples)
    {
        foreach (Example example in examples)
        {
            Add(split, example);
        }
    }

    /// <summary>The model without context: each outcome's share of the training examples, with ½ added to each count.</summary>
    public double[] Shares()
    {
        double[] counts = [.. outcomes.Select(_ => 0.5)];
        Training.Packed.ForEach(example => counts[example.Outcome]++);
        double total = counts.Sum();
        return Array.ConvertAll(counts, count => count / total);
    }

    private ExampleList Of(DataSplit split) =>
        split switch
        {
            DataSplit.Training => Training,
            DataSplit.HeldOut => HeldOut,
            _ => Test,
        };
}
