using System.Runtime.CompilerServices;
using MtPrep.MaxEnt.Templates;
using MtPrep.Tagging.Features;
using MtPrep.Text.Tokens;

namespace MtPrep.Models.Reordering;

/// <summary>A run of tokens whose ends may change places, such as <c>NOUN de|d' NOUN</c> or <c>NOUN ADJ</c>.</summary>
internal sealed class Pattern
{
    public const string NounDeNoun = "NOUN de|d' NOUN";

    private const int MaxLength = 8;

    private readonly Element[] _elements;

    private Pattern(string text, Element[] elements)
    {
        Text = text;
        _elements = elements;
    }

    /// <summary>The other French phrases that English often reverses. A corpus need not have enough of them.</summary>
    public static IReadOnlyList<string> OtherDefaults { get; } =
        ["NOUN ADJ", "NOUN du|des NOUN|PROPN", "NOUN de le|la|l'|les NOUN|PROPN"];

    public string Text { get; }

    public int Length => _elements.Length;

    /// <exception cref="FormatException">The text is not a pattern.</exception>
    public static Pattern Parse(string text) => Of(text, TokenRules.Raw);

    public static Pattern Of(string text, TokenRules rules)
    {
        string[][] elements = [.. Tokenizer.Fields(text).Select(element => element.Split('|'))];
        if (elements.Length is < 2 or > MaxLength || elements.Any(choices => choices.Contains("")))
        {
            throw new FormatException(
                $"'{text}' is not a pattern. Write 2 to {MaxLength} tags or words, as in \"{NounDeNoun}\"."
            );
        }

        return new Pattern(
            string.Join(' ', Tokenizer.Fields(text)),
            Array.ConvertAll(elements, choices => new Element(choices, rules))
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MatchesAt(Passage passage, int start) => _elements[0].Matches(passage, start) && RestMatches(passage, start);

    /// <summary>Whether there is such a token, and it fits one element of the pattern.</summary>
    public bool Matches(Passage passage, int token, int element) =>
        (uint)token < passage.Length && _elements[element].Matches(passage, token);

    /// <summary>The first token of each match. Matches may overlap.</summary>
    public IReadOnlyList<int> StartsIn(Passage passage)
    {
        List<int>? starts = null;
        for (int start = 0; start + Length <= passage.Length; start++)
        {
            if (MatchesAt(passage, start))
            {
                (starts ??= []).Add(start);
            }
        }

        return starts ?? (IReadOnlyList<int>)[];
    }

    /// <summary>The words between the ends, so that templates find the left end at −1 and the right end at +1.</summary>
    public Focus FocusAt(int start) => new(start + 1, Length - 2);

    private bool RestMatches(Passage passage, int start)
    {
        int element = 1;
        while (element < Length && Matches(passage, start + element, element))
        {
            element++;
        }

        return element == Length;
    }

    /// <summary>The tags and words that one token may be.</summary>
    private readonly struct Element(string[] choices, TokenRules rules)
    {
        private readonly Choices _tags = new([.. choices.Where(IsTag)]);
        private readonly Choices _words = new([.. choices.Where(choice => !IsTag(choice)).Select(rules.Fold)]);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Matches(Passage passage, int token) => _tags.Has(passage.Tags!, token) || _words.Has(passage.Words, token);

        private static bool IsTag(string choice) => choice.All(char.IsAsciiLetterUpper);
    }

    /// <summary>Every token meets every pattern, so a bit for the length and first letter turns most of them away.</summary>
    private readonly struct Choices(string[] choices)
    {
        private readonly ulong _bits = choices.Aggregate(0UL, (bits, choice) => bits | BitOf(choice));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Has(string[] values, int at) => _bits != 0 && (_bits & BitOf(values[at])) != 0 && Has(values[at]);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static ulong BitOf(string text) => 1UL << (text is [char first, ..] ? first + (11 * text.Length) : 0);

        private bool Has(string value)
        {
            foreach (string choice in choices)
            {
                if (choice == value)
                {
                    return true;
                }
            }

            return false;
        }
    }
}
