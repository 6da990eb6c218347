using System.Collections;
using MtPrep.MaxEnt.Templates;
using MtPrep.Tagging.Features;

namespace MtPrep.Models.Context.Learning;

/// <summary>An <see cref="Example"/> in 16 bytes. Its <paramref name="Passage"/> is a number in a store.</summary>
internal readonly record struct PackedExample(int Passage, int Start, short Width, short Outcome, float Degree)
{
    public Focus Focus => new(Start, Width);

    public static PackedExample Of(int passage, Focus focus, int outcome, float degree = 1) =>
        new(passage, focus.Start, checked((short)focus.Width), checked((short)outcome), degree);
}

/// <summary>Reading an example unpacks its passage, so a loop over millions should read the packed ones.</summary>
internal sealed class ExampleList(PassageStore passages) : IReadOnlyList<Example>
{
    public PassageStore Passages => passages;

    public List<PackedExample> Packed { get; } = [];

    public int Count => Packed.Count;

    public Example this[int index] => Unpack(Packed[index], passages.Unpack(Packed[index].Passage));

    /// <summary>Neighbours in one passage share it.</summary>
    public IEnumerator<Example> GetEnumerator()
    {
        (int Number, Passage Passage)? last = null;
        foreach (PackedExample example in Packed)
        {
            last = last?.Number == example.Passage ? last : (example.Passage, passages.Unpack(example.Passage));
            yield return Unpack(example, last.Value.Passage);
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static Example Unpack(PackedExample example, Passage passage) =>
        new(passage, example.Focus, example.Outcome, example.Degree);
}
