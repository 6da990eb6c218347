using System.Runtime.InteropServices;
using MtPrep.MaxEnt.Events;
using MtPrep.Tagging.Features;
using MtPrep.Text.Tokens;

namespace MtPrep.Models.Reordering.Trees;

/// <summary>
/// How surely two neighbouring characters of a script with no spaces are in one word: the share of their uses in which the links
/// did not tell them apart. Rare pairs have one share for each two scripts.
/// </summary>
internal sealed record CharacterBonds(IReadOnlyDictionary<ulong, float> Shares)
{
    private const int LeastUses = 3;

    /// <summary>Enough to tell the script.</summary>
    private const int SampleSentences = 1000;

    public static CharacterBonds None { get; } = new(new Dictionary<ulong, float>());

    public static CharacterBonds Learn(IReadOnlyList<PlacedSentence> sentences)
    {
        IEnumerable<string> sample = sentences.Take(SampleSentences).SelectMany(sentence => sentence.Passage.Words);
        if (!UnspacedText.ComesAsCharacters(sample.Select(token => (token, 1L))))
        {
            return None;
        }

        Dictionary<(ulong Characters, ulong Scripts), Uses> pairs = [];
        foreach ((Passage passage, TargetPlaces places, _) in sentences)
        {
            for (int gap = 1; gap < passage.Length; gap++)
            {
                if (KeysOf(passage.Words[gap - 1], passage.Words[gap]) is { } keys)
                {
                    var use = new Uses(Together: places.AreTogether(gap - 1, gap) ? 1 : 0, All: 1);
                    CollectionsMarshal.GetValueRefOrAddDefault(pairs, keys, out _) += use;
                }
            }
        }

        IEnumerable<KeyValuePair<ulong, Uses>> pooled = pairs.AggregateBy(
            pair => pair.Value.All >= LeastUses ? pair.Key.Characters : pair.Key.Scripts,
            seed: default(Uses),
            (sum, pair) => sum + pair.Value
        );
        return new CharacterBonds(pooled.ToDictionary(pair => pair.Key, pair => (float)pair.Value.Together / pair.Value.All));
    }

    /// <summary>From 0 to 1, and 0 unless both tokens are such characters.</summary>
    public float Between(string left, string right)
    {
        if (Shares.Count == 0 || KeysOf(left, right) is not (ulong characters, ulong scripts))
        {
            return 0;
        }

        return Shares.TryGetValue(characters, out float share) ? share : Shares.GetValueOrDefault(scripts);
    }

    private static (ulong Characters, ulong Scripts)? KeysOf(string left, string right) =>
        Characters.IsUnspacedLetter(left) && Characters.IsUnspacedLetter(right)
            ? (Keys.Combine(Keys.Of(left), Keys.Of(right)), ScriptsOf(left[0], right[0]))
            : null;

    private static ulong ScriptsOf(char left, char right) => Keys.Combine(Characters.ScriptOf(left), Characters.ScriptOf(right));

    private readonly record struct Uses(int Together, int All)
    {
        public static Uses operator +(Uses a, Uses b) => new(a.Together + b.Together, a.All + b.All);
    }
}
