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

    public bool MatchesAt(Passage passage, int start)
    {
        if (start + Length > passage.Length)
        {
            return false;
        }

        for (int i = 0; i < Length; i++)
        {
            if (!_elements[i].Matches(passage, start + i))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether there is such a token, and it fits one element of the pattern.</summary>
    public bool Matches(Passage passage, int token, int element) =>
        (uint)token < passage.Length && _elements[element].Matches(passage, token);

    /// <summary>The first token of each match. Matches may overlap.</summary>
    public IEnumerable<int> StartsIn(Passage passage) =>
        Enumerable.Range(0, passage.Length).Where(start => MatchesAt(passage, start));

    /// <summary>The words between the ends, so that templates find the left end at −1 and the right end at +1.</summary>
    public Focus FocusAt(int start) => new(start + 1, Length - 2);

    /// <summary>The tags and words that one token may be.</summary>
    private sealed class Element(string[] choices, TokenRules rules)
    {
        private readonly string[] _tags = [.. choices.Where(IsTag)];
        private readonly string[] _words = [.. choices.Where(choice => !IsTag(choice)).Select(rules.Fold)];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Matches(Passage passage, int token) => Has(_tags, passage.Tags![token]) || Has(_words, passage.Words[token]);

        /// <summary>It runs for each token and pattern, where the library's search costs several times as much.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static bool Has(string[] choices, string value)
        {
            foreach (string choice in choices)
            {
                if (choice.Length == value.Length && choice[0] == value[0] && choice == value)
                {
                    return true;
                }
            }

            return false;
        }

        private static bool IsTag(string choice) => choice.All(char.IsAsciiLetterUpper);
    }
}
