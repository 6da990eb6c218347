using MtPrep.MaxEnt.Templates;
using MtPrep.Tagging.Features;

namespace MtPrep.Models.Context.Learning;

/// <summary>One event before templates have read it: a place in a sentence, and what happened there.</summary>
internal readonly record struct Example(Passage Passage, Focus Focus, int Outcome);

/// <summary>The examples of one model, by part.</summary>
internal sealed class ExampleSet(IReadOnlyList<string> outcomes)
{
    private readonly List<Example>[] _parts =
    [
        [],
        [],
        [],
    ];

    public IReadOnlyList<string> Outcomes => outcomes;

    public List<Example> this[Part part] => _parts[(int)part];

    public void Append(ExampleSet other)
    {
        foreach (Part part in Enum.GetValues<Part>())
        {
            this[part].AddRange(other[part]);
        }
    }

    /// <summary>The context-free model: each outcome's share of the training examples, with one half added to each count.</summary>
    public double[] Shares()
    {
        double[] counts = [.. outcomes.Select(_ => 0.5)];
        this[Part.Training].ForEach(example => counts[example.Outcome]++);
        double total = counts.Sum();
        return Array.ConvertAll(counts, count => count / total);
    }
}
