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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ulong Key(WordAttribute attribute, Passage passage, int position)
    {
        ReadOnlySpan<char> value = Read(attribute, passage, position);
        return value.IsEmpty ? TemplateSet.Absent : Keys.Of(value);
    }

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
            WordAttribute.Before => DistanceRange(position),
            WordAttribute.After => DistanceRange(passage.Length - 1 - position),
            <= WordAttribute.Prefix5 => Prefix(word, length: attribute - WordAttribute.Prefix1 + 1),
            _ => Suffix(word, length: attribute - WordAttribute.Suffix1 + 1),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<char> Prefix(string word, int length) => word.AsSpan(0, Math.Min(length, word.Length));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<char> Suffix(string word, int length) => word.AsSpan(Math.Max(word.Length - length, 0));

    private static string DistanceRange(int words) => words switch
    {
        0 => "0",
        1 => "1",
        2 => "2",
        < 5 => "3-4",
        < 8 => "5-7",
        < 12 => "8-11",
        < 18 => "12-17",
        < 28 => "18-27",
        _ => "28+",
    };
}
