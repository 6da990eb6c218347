using System.Runtime.CompilerServices;
using MtPrep.Alignment.Words;
using MtPrep.MaxEnt.Events;

namespace MtPrep.Checks.Filtering;

/// <summary>What each word of one side says of the pair: whether it is translated or copied, and in which language.</summary>
internal sealed class WordFeatures(string sideName)
{
    /// <summary>Each of n words has the value 3 / (n + 1)^¾: more words are more evidence, but not in proportion.</summary>
    private const float Scale = 3;
    private const float Damping = 0.75f;

    private readonly ulong _matchByKind = Keys.Of($"{sideName} match by kind");
    private readonly ulong _matchByUses = Keys.Of($"{sideName} match by uses");
    private readonly ulong _language = Keys.Of($"{sideName} language");
    private readonly ulong _spelling = Keys.Of($"{sideName} spelling");

    private enum Match
    {
        None,
        Weak,
        Fair,
        SpelledAlike,
        Strong,
        Copied,
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(FeatureBag bag, PairSide side, PairSide other)
    {
        int symbols = 0;
        foreach (WordFacts word in side.Words)
        {
            symbols += word.Kind == WordKind.Symbol ? 1 : 0;
        }

        float value = Scale / MathF.Pow(side.Length - symbols + 1, Damping);
        for (int i = 0; i < side.Length; i++)
        {
            WordFacts word = side.Words[i];
            int copies = CopiesOf(word, other);
            Match match = copies > 0 ? Match.Copied : MatchOf(word, side.Association[i], other);
            WordKind kind = i == 0 && word.Kind == WordKind.Capitalized ? WordKind.Plain : word.Kind;
            bag.Add(Keys.Combine(_matchByKind, (ulong)kind), (int)match, value);
            if (kind is WordKind.Number or WordKind.Symbol)
            {
                continue;
            }

            int usesClass = ClassOf(side.UsesElsewhere[WordInventory.WordLevel, i], side.Language);
            bag.Add(Keys.Combine(_matchByUses, (ulong)usesClass), (int)match, value);

            // A name is foreign on both sides, so copies have weights of their own.
            ulong isCopied = copies > 0 ? 1u : 0;
            double atHome = side.Language.LogProbability(word.AtHome, leftOut: (int)side.Repeats[WordInventory.WordLevel, i]);
            double abroad = other.Language.LogProbability(word.Abroad, leftOut: Math.Max(copies, 1));
            bag.AddBetween(Keys.Combine(_language, isCopied), Math.Clamp((atHome - abroad) / 3, -2, 2), value);
            if (usesClass == 0)
            {
                float natsPerCharacter = -word.AtHome.LogSpelling / (word.Word.Length + 1);
                bag.AddBetween(Keys.Combine(_spelling, isCopied), Math.Clamp(natsPerCharacter, 2, 8), value);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CopiesOf(WordFacts word, PairSide other)
    {
        int copies = 0;
        ulong spelling = word.Profile.Signature.Low;
        ReadOnlySpan<WordProfile> profiles = other.Profiles;
        for (int i = 0; i < profiles.Length; i++)
        {
            if (profiles[i].Signature.Low == spelling && other.Words[i].Word == word.Word)
            {
                copies++;
            }
        }

        return copies;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool HasAlike(Signature signature, PairSide other)
    {
        foreach (ref readonly WordProfile profile in other.Profiles)
        {
            if (Spelling.AreAlike(signature, profile.Signature))
            {
                return true;
            }
        }

        return false;
    }

    private static Match MatchOf(WordFacts word, float association, PairSide other) =>
        association switch
        {
            > 0.3f => Match.Strong,
            _ when word.Kind != WordKind.Number && HasAlike(word.Profile.Signature, other) => Match.SpelledAlike,
            > 0.1f => Match.Fair,
            > 0.02f => Match.Weak,
            _ => Match.None,
        };

    /// <summary>The better a word is known, the more it means that its translation is missing.</summary>
    private static int ClassOf(float uses, Language language) =>
        uses switch
        {
            < 0.5f => 0,
            < 3.5f => 1,
            < 20 => 2,
            _ => language.IsFunctionWord(uses) ? 4 : 3,
        };
}
