using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Templates;
using MtPrep.Tagging.Features;

namespace MtPrep.Models.Context.Learning;

/// <summary>
/// Examples that are spread evenly over a list, sorted by the words around them. Those with the same neighbours share most
/// predicates, so the learner then finds a predicate's rows in far fewer cache lines.
/// </summary>
internal sealed class ExampleSample
{
    /// <summary>The rows of fewer examples fit in the cache in any order.</summary>
    private const int LeastToSort = 50_000;

    private const int ExamplesAhead = 6;

    private static readonly TemplateSet Neighbours = new(["class(+1)", "class(-1)", "word(+1)", "word(-1)"]);

    private readonly ExampleList _examples;

    public ExampleSample(ExampleList examples, int most, WordAttributes attributes)
    {
        int count = Math.Min(examples.Count, most);
        _examples = examples;
        Indices = [.. Enumerable.Range(0, count).Select(k => (int)((long)k * examples.Count / count))];
        if (count >= LeastToSort)
        {
            var neighbours = new StoreExtractor(Neighbours, attributes, examples.Passages);
            Array.Sort(keys: Array.ConvertAll(Indices, index => SortKeyOf(examples.Packed[index], neighbours)), items: Indices);
        }
    }

    /// <summary>Where each of them is in the list.</summary>
    public int[] Indices { get; }

    /// <summary>Their passages lie anywhere in the store, so each is fetched a few examples ahead.</summary>
    public EventIndexer ReadBy(StoreExtractor extractor)
    {
        PackedExample[] sorted = Array.ConvertAll(Indices, index => _examples.Packed[index]);
        PassageStore passages = _examples.Passages;
        return new EventIndexer(sorted.Length, k =>
        {
            PackedExample soon = sorted[Math.Min(k + ExamplesAhead, sorted.Length - 1)];
            passages.Expect(sorted[Math.Min(k + (2 * ExamplesAhead), sorted.Length - 1)].Passage);
            passages.Expect(soon.Passage, soon.Start);
            return extractor.Extract(sorted[k].Passage, sorted[k].Focus);
        });
    }

    /// <summary>Sixteen bits of each of the four keys.</summary>
    private static ulong SortKeyOf(PackedExample example, StoreExtractor neighbours)
    {
        ulong sortKey = 0;
        foreach (ulong key in neighbours.Extract(example.Passage, example.Focus))
        {
            sortKey = (sortKey << 16) | (ushort)key;
        }

        return sortKey;
    }
}
