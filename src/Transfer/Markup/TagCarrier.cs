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

        // Only the tags of a branch can be left with no place.
        IEnumerable<string> lostTags =
            source.HasChoice ? source.Tags.Select(tag => tag.Written).Except(tags.Select(tag => tag.Written)) : [];
        IEnumerable<Code> lost = LostCodes.AmongPlaceholders(source.Codes, target.Codes);
        return new CarriedTags(Insert(tags, source, target), tags, [.. lostTags, .. lost.Select(code => code.Written)]);
    }

    /// <summary>For a source whose tags cannot be carried.</summary>
    public CarriedTags WithoutTags(string taggedSource, string translation) =>
        new(Insert([], MarkedText.Parse(taggedSource), MarkedText.ParseWithoutTags(translation)), Tags: [], Lost: []);

    /// <summary>The same as <see cref="Carry"/>, except that a translation that has tags of its own is left as it is.</summary>
    public CarriedTags CarryOrKeep(string taggedSource, string translation)
    {
        var target = MarkedText.Parse(translation);
        if (target.Tags is [])
        {
            return Carry(taggedSource, translation);
        }

        var source = MarkedText.Parse(taggedSource);
        IEnumerable<Code> placeholders = LostCodes.AmongPlaceholders(source.Codes, target.Codes);
        string[] lost = [.. LostCodes.AmongTags(source, target).Concat(placeholders).Select(code => code.Written)];
        return new CarriedTags(translation, Tags: [], lost, HadOwnTags: true);
    }

    private static IEnumerable<Code> CopiedCodes(MarkedText source, MarkedText target)
    {
        HashSet<string> ofSource = [.. source.Codes.Where(code => code.Kind != CodeKind.Literal).Select(code => code.Written)];
        return target.Codes.Where(code => ofSource.Contains(code.Written));
    }

    private CarriedTag[] Place(MarkedText source, MarkedText target, int depth)
    {
        if (source.Tags is [] || !(source.HasChoice || target.HasChoice))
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
        Code[] tags = source.Flaw is null ? source.Tags : throw new MarkupException(source.Flaw);
        int[] starts = Array.ConvertAll(tags, tag => tag.Start);
        Edge ToEdge(Code tag) =>
            new(tag.PlainStart, tag.Partner is null ? null : Array.BinarySearch(starts, tag.Partner.Start), tag.IsFixed);

        return Array.ConvertAll(
            placer.PlaceTags(source.Plain, target.Plain, Array.ConvertAll(tags, ToEdge)),
            place => new CarriedTag(tags[place.Edge].Written, target.LineOffset(place.Offset), place.Certainty)
        );
    }

    /// <summary>A code that the translation has copied from the source is no text of its own, and is not escaped.</summary>
    private string Insert(CarriedTag[] tags, MarkedText source, MarkedText target)
    {
        var copied = new Queue<Code>(target.Codes is [] ? [] : CopiedCodes(source, target));
        var tagged = new StringBuilder(source.Line.Length + target.Line.Length);
        string AsText(string text) => escapes ? CharacterReferences.Escape(text) : text;
        int done = 0;
        void WriteUpTo(int offset)
        {
            for (; copied.TryPeek(out Code? code) && code.Start < offset; done = copied.Dequeue().End)
            {
                tagged.Append(AsText(target.Line[done..code.Start])).Append(code.Written);
            }

            tagged.Append(AsText(target.Line[done..offset]));
            done = offset;
        }

        foreach (CarriedTag tag in tags)
        {
            WriteUpTo(tag.Offset);
            tagged.Append(tag.Written);
        }

        WriteUpTo(target.Line.Length);
        return tagged.ToString();
    }
}
