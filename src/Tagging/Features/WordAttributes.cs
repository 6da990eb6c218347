using System.Runtime.CompilerServices;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Templates;
using MtPrep.Tagging.Classes;
using MtPrep.Text.Tokens;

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

/// <summary>Reads attributes, given the word <paramref name="Classes"/> and a <paramref name="Lexicon"/> of possible tags.</summary>
internal sealed record WordAttributes(WordLabels Classes, WordLabels Lexicon)
{
    private const string Boundary = "<s>";

    private static readonly string[] Shapes =
    [
        .. Enumerable.Range(0, 64).Select(bits => string.Concat("XAa9-.".Where((_, bit) => (bits & (1 << bit)) != 0))),
    ];

    /// <exception cref="FormatException">There is no such attribute.</exception>
    public static WordAttribute Parse(string name) =>
        name is [>= 'a' and <= 'z', ..]
        && !name.Contains(',')
        && Enum.TryParse(name, ignoreCase: true, out WordAttribute attribute)
            ? attribute
            : throw new FormatException(
                $"'{name}' is no attribute. Use word, tag, class, shape, before, after, prefix1 to prefix5 or suffix1 to suffix5."
            );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ulong Key(WordAttribute attribute, Passage passage, int position) =>
        Read(attribute, passage, position) is { IsEmpty: false } value ? Keys.Of(value) : TemplateSet.Absent;

    /// <summary>The value at a position, which may lie outside the passage. It is empty where the attribute does not apply.</summary>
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
            WordAttribute.Shape => Shape(passage.Forms[position]),
            WordAttribute.Before => Band(position),
            WordAttribute.After => Band(passage.Length - 1 - position),
            <= WordAttribute.Prefix5 => word.AsSpan(0, Math.Min(attribute - WordAttribute.Prefix1 + 1, word.Length)),
            _ => word.AsSpan(Math.Max(word.Length - (attribute - WordAttribute.Suffix1 + 1), 0)),
        };
    }

    private static string Band(int words) =>
        words switch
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

    /// <summary>Which of these the form has: X an initial capital, A a later one, a a small letter, 9 a digit, - a hyphen, . other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static string Shape(string form)
    {
        int bits = 0;
        for (int i = 0; i < form.Length; i++)
        {
            char c = form[i];
            bits |=
                char.IsUpper(c) ? (i == 0 ? 1 : 2)
                : char.IsLetter(c) ? 4
                : char.IsDigit(c) ? 8
                : c == '-' ? 16
                : Characters.IsMark(Characters.At(form, i)) ? 0
                : 32;
        }

        return Shapes[bits];
    }
}
