using System.Text;
using MtPrep.Text.Markup;
using MtPrep.Transfer.Placing;

namespace MtPrep.Transfer.Markup;

/// <summary>A tag as it was written, and its <paramref name="Offset"/> in the translation as that was given.</summary>
internal readonly record struct CarriedTag(string Written, int Offset, Certainty Certainty);

/// <summary>A translation with its tags in place, those tags in order, and the source's codes that it still lacks.</summary>
internal sealed record CarriedTags(string Tagged, CarriedTag[] Tags, string[] Lost, bool HadOwnTags = false);

/// <summary>A line whose markup is not well formed.</summary>
internal sealed class MarkupException(string message) : Exception(message);

/// <summary>Puts a source's tags into its translation. Safe to share between threads.</summary>
/// <param name="placer">Finds the places.</param>
/// <param name="escapes">Whether the translation's own &amp;, &lt; and &gt; are written so that they stay text.</param>
internal sealed class TagCarrier(Placer placer, bool escapes)
{
    /// <summary>Each level of choices is lexed again.</summary>
    private const int DeepestChoice = 16;

    /// <exception cref="MarkupException">The source's markup is not well formed.</exception>
    public CarriedTags Carry(string taggedSource, string translation)
    {
        var source = MarkedText.Parse(taggedSource);
        var target = MarkedText.ParseWithoutTags(translation);
        CarriedTag[] tags = Place(source, target, depth: 0);
        IEnumerable<string> lostTags = source.Tags.Select(item => item.Tag.Written).Except(tags.Select(tag => tag.Written));
        return new CarriedTags(Insert(tags, source, target), tags, [.. lostTags, .. LostCodes.AmongPlaceholders(source, target)]);
    }

    /// <summary>For a source whose tags cannot be carried.</summary>
    public CarriedTags WithoutTags(string taggedSource, string translation) =>
        new(Insert([], MarkedText.Parse(taggedSource), MarkedText.ParseWithoutTags(translation)), Tags: [], Lost: []);

    /// <summary>The same as <see cref="Carry"/>, except that a translation that has tags of its own is left as it is.</summary>
    public CarriedTags CarryOrKeep(string taggedSource, string translation)
    {
        var target = MarkedText.Parse(translation);
        if (!target.Tags.Any())
        {
            return Carry(taggedSource, translation);
        }

        var source = MarkedText.Parse(taggedSource);
        string[] lost = [.. LostCodes.AmongTags(source, target), .. LostCodes.AmongPlaceholders(source, target)];
        return new CarriedTags(translation, Tags: [], lost, HadOwnTags: true);
    }

    private CarriedTag[] Place(MarkedText source, MarkedText target, int depth)
    {
        static bool HasChoice(MarkedText text) => text.Codes.Any(code => code.Kind == CodeKind.Choice);
        if (!source.Tags.Any() || !(HasChoice(source) || HasChoice(target)))
        {
            return PlaceInSentence(source, target);
        }

        if (depth == DeepestChoice)
        {
            throw new MarkupException($"choices are nested more than {DeepestChoice} deep. Divide the message.");
        }

        (Outline original, Outline translated) = (new Outline(source), new Outline(target));
        IEnumerable<CarriedTag> inSentence =
            PlaceInSentence(MarkedText.Parse(original.Sentence), MarkedText.ParseWithoutTags(translated.Sentence))
                .Select(tag => tag with { Offset = translated.LineOffset(tag.Offset) });
        IEnumerable<CarriedTag> inBranches =
            from branch in original.Match(translated)
            let translation = MarkedText.ParseWithoutTags(translated.TextOf(branch.Translated))
            from tag in Place(MarkedText.Parse(original.TextOf(branch.Own)), translation, depth + 1)
            select tag with { Offset = branch.Translated.End + tag.Offset };
        return [.. inSentence.Concat(inBranches).OrderBy(tag => tag.Offset)];
    }

    private CarriedTag[] PlaceInSentence(MarkedText source, MarkedText target)
    {
        (Code Tag, int Offset)[] tags = source.Flaw is null ? [.. source.Tags] : throw new MarkupException(source.Flaw);
        Dictionary<Code, int> indices = tags.Index().ToDictionary(item => item.Item.Tag, item => item.Index);
        Edge ToEdge((Code Tag, int Offset) item) =>
            new(item.Offset, item.Tag.Partner is { } partner ? indices[partner] : null, item.Tag.IsFixed);

        Placement[] places = placer.PlaceTags(source.Plain, target.Plain, Array.ConvertAll(tags, ToEdge));
        CarriedTag Carried(Placement place, int offset) => new(tags[place.Edge].Tag.Written, offset, place.Certainty);
        return [.. places.Zip(target.LineOffsets(places.Select(place => place.Offset)), Carried)];
    }

    /// <summary>A code that the translation has copied from the source is no text of its own, and is not escaped.</summary>
    private string Insert(CarriedTag[] tags, MarkedText source, MarkedText target)
    {
        HashSet<string> ofSource = [.. source.Codes.Where(code => code.Kind != CodeKind.Literal).Select(code => code.Written)];
        IEnumerable<Code> copied = target.Codes.Where(code => ofSource.Contains(code.Written));
        IEnumerable<(int Start, int End, string Written)> codes = tags.Select(tag => (tag.Offset, tag.Offset, tag.Written))
            .Concat(copied.Select(code => (code.Start, code.End, code.Written)));

        var tagged = new StringBuilder();
        string AsText(string text) => escapes ? CharacterReferences.Escape(text) : text;
        int done = 0;
        foreach ((int start, int end, string written) in codes.OrderBy(code => code.Start))
        {
            tagged.Append(AsText(target.Line[done..start])).Append(written);
            done = end;
        }

        return tagged.Append(AsText(target.Line[done..])).ToString();
    }
}
