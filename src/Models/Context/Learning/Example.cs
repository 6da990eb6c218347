using MtPrep.MaxEnt.Templates;
using MtPrep.Models.Context.Pairs;
using MtPrep.Tagging.Features;

namespace MtPrep.Models.Context.Learning;

/// <summary>
/// One event before templates have read it: a place in a sentence, and what happened there. It may have happened only to a
/// <paramref name="Degree"/>, and then the rest of the event has outcome 0.
/// </summary>
internal readonly record struct Example(Passage Passage, Focus Focus, int Outcome, float Degree = 1);

/// <summary>The examples of one model, by split.</summary>
internal sealed class ExampleSet(IReadOnlyList<string> outcomes)
{
    public IReadOnlyList<string> Outcomes => outcomes;

    public List<Example> Training { get; } = [];

    public List<Example> HeldOut { get; } = [];

    public List<Example> Test { get; } = [];

    public void Add(DataSplit split, Example example) => Of(split).Add(example);

    public void Add(DataSplit split, IEnumerable<Example> examples) => Of(split).AddRange(examples);

    /// <summary>The model without context: each outcome's share of the training examples, with ½ added to each count.</summary>
    public double[] Shares()
    {
        double[] counts = [.. outcomes.Select(_ => 0.5)];
        Training.ForEach(example => counts[example.Outcome]++);
        double total = counts.Sum();
        return Array.ConvertAll(counts, count => count / total);
    }

    private List<Example> Of(DataSplit split) =>
        split switch
        {
            DataSplit.Training => Training,
            DataSplit.HeldOut => HeldOut,
            _ => Test,
        };
}
