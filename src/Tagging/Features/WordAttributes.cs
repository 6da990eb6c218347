using System.Runtime.CompilerServices;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Templates;
using MtPrep.Tagging.Classes;

namespace MtPrep.Tagging.Features;

/// <summary>What a template can read from a word. Its name in a template is the member's in lower case.</summary>
internal enum WordAttribute
{
    Word,
    Tag,
    Class,
    Lexicon,
    Shape,

    /// <summary>About how many words come before this one.</summary>
    Before,

    /// <summary>About how many words come after this one.</summary>
    After,

    Prefix1,
    Prefix2,
    Prefix3,
    Prefix4,
    Prefix5,
    Suffix1,
    Suffix2,
    Suffix3,
    Suffix4,
    Suffix5,
}

/// <summary>Reads attributes, given word <paramref name="Classes"/> and a <paramref name="Lexicon"/> of possible tags.</summary>
internal sealed record WordAttributes(WordLabels Classes, WordLabels Lexicon)
{
    private const string Boundary = "<s>";
    private const int FarthestDistance = 28;

    private static readonly ulong[] DistanceKeys =
        [.. Enumerable.Range(0, FarthestDistance + 1).Select(words => Keys.Of(DistanceRange(words)))];

    /// <summary>The key of any attribute outside the passage.</summary>
    public static ulong BoundaryKey { get; } = Keys.Of(Boundary);

    /// <exception cref="FormatException">There is no such attribute.</exception>
    public static WordAttribute Parse(string name)
    {
        // Enum.TryParse also takes numbers and lists.
        bool isOneName = name is [>= 'a' and <= 'z', ..] && !name.Contains(',');
        if (isOneName && Enum.TryParse(name, ignoreCase: true, out WordAttribute attribute))
        {
            return attribute;
        }

        throw new FormatException(
            $"'{name}' is no attribute. Use word, tag, class, shape, before, after, prefix1 to prefix5 or suffix1 to suffix5.");
    }

    /// <summary>The key of one of the two attributes that depend on a word's place, and not on the word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong DistanceKey(WordAttribute attribute, int position, int length) =>
        DistanceKeys[Math.Min(Distance(attribute, position, length), FarthestDistance)];

    /// <summary>The key of what <see cref="Read"/> gives. Keys that are known beforehand are not hashed again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ulong Key(WordAttribute attribute, Passage passage, int position) =>
        attribute switch
        {
            _ when (uint)position >= passage.Length => BoundaryKey,
            WordAttribute.Word => KeyOf(passage.Words[position]),
            WordAttribute.Tag => KeyOf(passage.Tags?[position]),
            WordAttribute.Class => Classes.LabelKeyOf(passage.Words[position]),
            WordAttribute.Before or WordAttribute.After => DistanceKey(attribute, position, passage.Length),
            _ => KeyOf(Read(attribute, passage, position)),
        };

    /// <summary>The value at a position, which may lie outside the passage. Empty where the attribute does not apply.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<char> Read(WordAttribute attribute, Passage passage, int position)
    {
        if (position < 0 || position >= passage.Length)
        {
            return Boundary;
        }

        string word = passage.Words[position];
        return attribute switch
        {
            WordAttribute.Word => word,
            WordAttribute.Tag => passage.Tags?[position],
            WordAttribute.Class => Classes[word],
            WordAttribute.Lexicon => Lexicon[word],
            WordAttribute.Shape => WordShape.Of(passage.Forms[position]),
            WordAttribute.Before or WordAttribute.After => DistanceRange(Distance(attribute, position, passage.Length)),
            <= WordAttribute.Prefix5 => Prefix(word, length: attribute - WordAttribute.Prefix1 + 1),
            _ => Suffix(word, length: attribute - WordAttribute.Suffix1 + 1),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<char> Prefix(string word, int length) => word.AsSpan(0, Math.Min(length, word.Length));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<char> Suffix(string word, int length) => word.AsSpan(Math.Max(word.Length - length, 0));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong KeyOf(ReadOnlySpan<char> value) => value.IsEmpty ? TemplateSet.Absent : Keys.Of(value);

    private static int Distance(WordAttribute attribute, int position, int length) =>
        attribute == WordAttribute.Before ? position : length - 1 - position;

    private static string DistanceRange(int words) => words switch
    {
        0 => "0",
        1 => "1",
        2 => "2",
        < 5 => "3-4",
        < 8 => "5-7",
        < 12 => "8-11",
        < 18 => "12-17",
        < FarthestDistance => "18-27",
        _ => "28+",
    };
}
