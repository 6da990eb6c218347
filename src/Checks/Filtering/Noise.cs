using System.Text;
using System.Text.RegularExpressions;
using MtPrep.Text.Tokens;

namespace MtPrep.Checks.Filtering;

internal readonly record struct ParsedPair(Sentence Source, Sentence Target)
{
    public ParsedPair Swapped => new(Target, Source);
}

/// <summary>The text of a pair, and what is known to be wrong with it.</summary>
internal readonly record struct LabelledPair(Flaw Flaw, string Source, string Target);

/// <summary>Spoils sound pairs in the ways that crawling and sentence alignment do. The same calls give the same noise.</summary>
internal sealed partial class Noise
{
    /// <summary>The least and the greatest share of a side that is replaced or left out.</summary>
    private const double LeastShare = 0.3;
    private const double MostShare = 0.7;

    private const int FewestTokensToEdit = 3;
    private const int TokensWithFunctionWords = 8;
    private const int ShortWord = 4;

    private readonly Random _random = new(Seed: 1);

    /// <summary>Flawed copies of a pair, made with parts of a <paramref name="donor"/>. One side is spoiled, at random.</summary>
    public LabelledPair[] Spoil(ParsedPair pair, ParsedPair donor)
    {
        bool spoilsTarget = OneIn(2);
        (pair, donor) = spoilsTarget ? (pair, donor) : (pair.Swapped, donor.Swapped);
        string intact = pair.Source.Text;
        LabelledPair Label((Flaw Flaw, string Text) spoiled) =>
            spoilsTarget ? new(spoiled.Flaw, intact, spoiled.Text) : new(spoiled.Flaw, spoiled.Text, intact);
        return [.. SpoilTarget(pair, donor).Where(spoiled => spoiled.Text != pair.Target.Text).Select(Label)];
    }

    /// <summary>Any other pair, or half of the time one of much the same length, which is harder to tell.</summary>
    public int DonorFor(int rankByLength, int pairCount) =>
        OneIn(2) ? _random.Next(pairCount) : Math.Clamp(rankByLength + _random.Next(-50, 50), 0, pairCount - 1);

    private static string Join(params string[] parts) => string.Join(' ', parts.Where(part => part.Length > 0));

    /// <summary>The same script and about the same length, with other words in place of all up to a length. Names stay.</summary>
    private static string InUnknownLanguage(ParsedPair pair, int longestDisguised)
    {
        bool Stays(string word) => word.Length > longestDisguised || (word.Length > ShortWord && pair.Source.Text.Contains(word));
        return Letters().Replace(pair.Target.Text, word => Stays(word.Value) ? word.Value : Disguised(word.Value));
    }

    /// <summary>Backwards after its first letter. That may not change a short word, which gets its last letter again.</summary>
    private static string Disguised(string word) =>
        word[0] + string.Concat(word[1..].Reverse()) + (word.Length < ShortWord ? word[^1..] : "");

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Letters();

    private bool OneIn(int chances) => _random.Next(chances) == 0;

    private IEnumerable<(Flaw Flaw, string Text)> SpoilTarget(ParsedPair pair, ParsedPair donor)
    {
        Sentence target = pair.Target;
        yield return (Flaw.Misaligned, donor.Target.Text);
        if (target.Length >= FewestTokensToEdit)
        {
            yield return (Flaw.DifferentWords, WithRunReplaced(target, donor.Target));
            yield return (Flaw.Incomplete, OneIn(4) ? Join(target.Text, donor.Target.Text) : WithRunLeftOut(target));
        }

        yield return (Flaw.DifferentNumbers, string.Concat(target.Text.Select(OtherDigit)));
        yield return OneIn(2)
            ? (Flaw.Untranslated, MostlyCopied(pair))
            : (Flaw.WrongLanguage, OneIn(2) ? donor.Source.Text : InUnknownLanguage(pair, int.MaxValue));
        if (target.Length >= TokensWithFunctionWords && OneIn(2))
        {
            // The aligner learns a third language's words too, if the corpus has enough. Its function words still give it away.
            yield return (Flaw.WrongLanguage, InUnknownLanguage(pair, ShortWord));
        }

        if (OneIn(4))
        {
            yield return (Flaw.Garbled, Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(target.Text)));
        }
    }

    private char OtherDigit(char c) =>
        char.IsDigit(c) && !OneIn(3) ? (char)(c - (int)char.GetNumericValue(c) + _random.Next(10)) : c;

    private int RunLength(Sentence side)
    {
        double share = LeastShare + ((MostShare - LeastShare) * _random.NextDouble());
        return Math.Clamp((int)Math.Round(share * side.Length), 1, side.Length - 1);
    }

    private string WithRunReplaced(Sentence side, Sentence donor)
    {
        int length = RunLength(side);
        int start = _random.Next(side.Length - length + 1);
        int donated = Math.Min(length, donor.Length);
        int donorStart = _random.Next(donor.Length - donated + 1);
        return Join(side.Slice(0, start), donor.Slice(donorStart, donorStart + donated), side.Slice(start + length, side.Length));
    }

    /// <summary>From the start, from the end, or from anywhere.</summary>
    private string WithRunLeftOut(Sentence side)
    {
        int length = RunLength(side);
        int lastStart = side.Length - length;
        int start = OneIn(3) ? 0 : OneIn(2) ? lastStart : _random.Next(lastStart + 1);
        return Join(side.Slice(0, start), side.Slice(start + length, side.Length));
    }

    /// <summary>The source again, at times after the first few words of the translation.</summary>
    private string MostlyCopied(ParsedPair pair)
    {
        int translated = OneIn(2) ? 0 : _random.Next((Math.Min(pair.Source.Length, pair.Target.Length) / 3) + 1);
        return Join(pair.Target.Slice(0, translated), pair.Source.Slice(translated, pair.Source.Length));
    }
}
