using System.Text;
using MtPrep.Transfer.Placing;

namespace MtPrep.Transfer.Markup;

/// <summary>A tag as it was written, and its <paramref name="Offset"/> in the translation as that was given.</summary>
internal readonly record struct CarriedTag(string Written, int Offset, Certainty Certainty);

/// <summary>A translation with its tags in place, and those tags in order.</summary>
internal sealed record CarriedTags(string Tagged, CarriedTag[] Tags);

/// <summary>Puts a source's tags into its translation. Safe to share between threads.</summary>
/// <param name="placer">Finds the places.</param>
/// <param name="escapes">Whether the translation's own &amp;, &lt; and &gt; are written so that they stay text.</param>
internal sealed class TagCarrier(Placer placer, bool escapes)
{
    /// <exception cref="MarkupException">The source's markup is not well formed.</exception>
    public CarriedTags Carry(string taggedSource, string translation)
    {
        var source = TaggedLine.Parse(taggedSource);
        Placement[] places = placer.Place(source.Text, CharacterReferences.Read(translation), source.Edges, source.HasOverlaps);
        IEnumerable<int> offsets = CharacterReferences.WrittenOffsets(translation, places.Select(place => place.Offset));
        CarriedTag Carried(Placement place, int offset) => new(source.Tags[place.Edge].Written, offset, place.Certainty);
        return Insert([.. places.Zip(offsets, Carried)], translation);
    }

    public CarriedTags WithoutTags(string translation) => Insert([], translation);

    private CarriedTags Insert(CarriedTag[] tags, string translation)
    {
        var tagged = new StringBuilder();
        string AsText(string text) => escapes ? CharacterReferences.Escape(text) : text;
        int done = 0;
        foreach (CarriedTag tag in tags)
        {
            tagged.Append(AsText(translation[done..tag.Offset])).Append(tag.Written);
            done = tag.Offset;
        }

        return new CarriedTags(tagged.Append(AsText(translation[done..])).ToString(), tags);
    }
}
