using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using MtPrep.MaxEnt.Events;
using MtPrep.Text.Tokens;

namespace MtPrep.Checks.Filtering;

/// <summary>What can be said of a pair with no knowledge of its languages: lengths, numbers, its ends, and damage.</summary>
internal static partial class SurfaceFeatures
{
    /// <summary>What Latin-1 or Windows-1252 makes of a byte that continues a character of UTF-8.</summary>
    private const string Continuation = "[\u0080-\u00BF€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]";

    /// <summary>Added to each length, as the ratio of two short ones means little.</summary>
    private const double LengthSmoothing = 5;

    private static readonly ulong LengthRatio = Keys.Of("length ratio");
    private static readonly ulong Numbers = Keys.Of("numbers");
    private static readonly ulong SameStart = Keys.Of("same start");
    private static readonly ulong Ending = Keys.Of("ending");
    private static readonly ulong Garbled = Keys.Of("garbled");

    public static void AddTo(FeatureBag bag, Sentence source, Sentence target)
    {
        int sourceLength = source.Tokens[^1].End - source.Tokens[0].Start;
        int targetLength = target.Tokens[^1].End - target.Tokens[0].Start;
        ulong size = (sourceLength + targetLength) switch
        {
            < 64 => 0,
            < 180 => 1,
            _ => 2,
        };
        double logRatio = Math.Log((sourceLength + LengthSmoothing) / (targetLength + LengthSmoothing));
        bag.AddBetween(Keys.Combine(LengthRatio, size), 4 * Math.Clamp(logRatio, -3, 3));
        AddNumbers(bag, NumbersIn(source.Text), NumbersIn(target.Text));
        bag.Add(SameStart, CaseOf(source.Forms[0]) == CaseOf(target.Forms[0]) ? 1 : 0);
        bag.Add(Ending, EndingsOf(source.Forms[^1], target.Forms[^1]));
        bag.Add(Garbled, Mojibake().IsMatch(source.Text) || Mojibake().IsMatch(target.Text) ? 1 : 0);
    }

    private static int CaseOf(string form) => char.IsUpper(form, 0) ? 2 : char.IsLower(form, 0) ? 1 : 0;

    /// <summary>Whether both sides end in a word or in the same mark, in different marks, or one in each.</summary>
    private static int EndingsOf(string source, string target) =>
        (char.IsLetterOrDigit(source, 0), char.IsLetterOrDigit(target, 0)) switch
        {
            (true, true) => 0,
            (false, false) => source == target ? 0 : 1,
            _ => 2,
        };

    /// <summary>A number on one side only may be a word on the other. One on each side only is a contradiction.</summary>
    private static void AddNumbers(FeatureBag bag, HashSet<long> source, HashSet<long> target)
    {
        int shared = source.Count(target.Contains);
        int fewerAlone = Math.Min(source.Count, target.Count) - shared;
        int moreAlone = Math.Max(source.Count, target.Count) - shared;
        ulong template = Keys.Combine(Keys.Combine(Numbers, shared > 0 ? 1u : 0), (ulong)Math.Min(fewerAlone, 2));
        bag.Add(template, Math.Min(moreAlone, 3));
    }

    /// <summary>The values of the runs of digits, in any script. A very long one wraps around.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static HashSet<long> NumbersIn(string text)
    {
        HashSet<long> numbers = [];
        for (int i = 0; i < text.Length; i++)
        {
            if (char.IsDigit(text[i]))
            {
                long number = 0;
                for (; i < text.Length && char.IsDigit(text[i]); i++)
                {
                    number = (10 * number) + (long)char.GetNumericValue(text[i]);
                }

                numbers.Add(number);
            }
        }

        return numbers;
    }

    /// <summary>UTF-8 read as Western text: a letter of two bytes, punctuation, or two of three bytes. Or U+FFFD.</summary>
    [GeneratedRegex($"[ÂÃÄÅÎÏÐÑØÙ]{Continuation}|â[€\u0080]|[à-ï]{Continuation}{{2}}[à-ï]{Continuation}|\uFFFD")]
    private static partial Regex Mojibake();
}
