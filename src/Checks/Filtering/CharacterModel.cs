using System.Runtime.CompilerServices;
using MtPrep.Alignment.Words;
using MtPrep.Core.Hashing;

namespace MtPrep.Checks.Filtering;

/// <summary>
/// How a language spells: trigrams of characters, each order smoothed toward the one below. It counts the words that occur more
/// than once, so no pair's own rare words vouch for themselves.
/// </summary>
internal sealed class CharacterModel
{
    private const int TableBits = 19;
    private const float Smoothing = 7;

    /// <summary>The chance of a character that was never seen is one over this many times the number that were.</summary>
    private const float Novelty = 10;

    private const char Any = '\0';
    private const char Boundary = ' ';

    /// <summary>By hash. With <see cref="Any"/> first it counts a shorter n-gram, and with it last a context.</summary>
    private readonly int[] _counts = new int[1 << TableBits];

    public CharacterModel(WordInventory language)
    {
        for (int id = 0; id < language.Words.Count; id++)
        {
            if (language.Counts[id] > 1 && char.IsLetter(language.Words[id], 0))
            {
                Add(language.Words[id]);
            }
        }
    }

    /// <summary>ln p of a word's characters and its end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float LogProbability(string word)
    {
        float sum = 0;
        for (int i = 0; i <= word.Length; i++)
        {
            (char a, char b, char c) = TrigramAt(word, i);
            float p = (Count(Any, Any, c) + (1 / Novelty)) / (Count(Any, Any, Any) + Novelty);
            p = (Count(Any, b, c) + (Smoothing * p)) / (Count(Any, b, Any) + Smoothing);
            p = (Count(a, b, c) + (Smoothing * p)) / (Count(a, b, Any) + Smoothing);
            sum += MathF.Log(p);
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (char, char, char) TrigramAt(string word, int last) =>
        (last > 1 ? word[last - 2] : Boundary, last > 0 ? word[last - 1] : Boundary, last < word.Length ? word[last] : Boundary);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref int Count(char a, char b, char c)
    {
        ulong trigram = ((ulong)a << 32) | ((ulong)b << 16) | c;
        return ref _counts[(trigram * Fibonacci.Multiplier) >> (64 - TableBits)];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(string word)
    {
        for (int i = 0; i <= word.Length; i++)
        {
            (char a, char b, char c) = TrigramAt(word, i);
            Count(a, b, c)++;
            Count(a, b, Any)++;
            Count(Any, b, c)++;
            Count(Any, b, Any)++;
            Count(Any, Any, c)++;
            Count(Any, Any, Any)++;
        }
    }
}
