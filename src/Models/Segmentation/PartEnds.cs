using System.Globalization;
using MtPrep.Text.Tokens;

namespace MtPrep.Models.Segmentation;

/// <summary>What a part would end with, if one side of a pair were cut at a gap.</summary>
internal enum PartEnd : byte
{
    /// <summary>A stop, a comma, a dash or the like, and any closing marks after it.</summary>
    Clause,

    /// <summary>A content word, before a function word that opens the next phrase.</summary>
    Phrase,

    /// <summary>Something that no reader would end it with.</summary>
    Forbidden,
}

/// <summary>Finds where a reader would cut one side of a pair. It does not look at the other side.</summary>
internal static class PartEnds
{
    /// <summary>The <see cref="CutRules"/> charge this much or more for a gap that they would rather keep whole.</summary>
    private const double LeastObjection = 1;

    /// <summary>The segmenter's p(dependent) above which two words need each other, as a noun and its complement do.</summary>
    private const double MostDependence = 0.37;

    private const string Brackets = "([{（［";
    private const string PercentSigns = "%‰％٪";

    /// <summary>For each gap, the one before token g at element g. There may be no tags, and no dependence.</summary>
    public static PartEnd[] In(SideLimit side, CommonWords words, string[]? tags, float[] dependence)
    {
        Sentence sentence = side.Sentence;
        var marks = new Enclosures(sentence);
        double[] objections = new double[sentence.Length];
        CutRules.Apply(objections, sentence, tags, side.Sizes, side.Most);

        // An article mostly follows the verb or preposition that needs it.
        bool IsFree(int gap) => dependence.ElementAtOrDefault(gap) <= MostDependence && tags?[gap] != "DET";
        PartEnd EndAt(int gap) =>
            gap == 0 || objections[gap] >= LeastObjection ? PartEnd.Forbidden
            : EndsClause(sentence, marks, gap) ? PartEnd.Clause
            : OpensPhrase(sentence, words, gap) && IsFree(gap) ? PartEnd.Phrase
            : PartEnd.Forbidden;

        PartEnd[] ends = [.. Enumerable.Range(0, sentence.Length).Select(EndAt)];
        foreach ((int open, int close) in marks.Pairs.Where(pair => !IsQuotation(sentence, pair)))
        {
            ends.AsSpan((open + 1)..(close + 1)).Fill(PartEnd.Forbidden);
        }

        return ends;
    }

    /// <summary>A long quotation may be cut. Half of a bracket or an element is broken text, however long it is.</summary>
    private static bool IsQuotation(Sentence sentence, Enclosure pair) =>
        sentence.Codes.At(pair.Open) is null && !Brackets.Contains(sentence.Forms[pair.Open][0]);

    private static bool EndsClause(Sentence sentence, Enclosures marks, int gap)
    {
        int last = gap - 1;
        while (last > 0 && marks.Closes(last) && !IsClauseMark(sentence.Forms[last]))
        {
            last--;
        }

        return IsClauseMark(sentence.Forms[last]);
    }

    private static bool IsClauseMark(string form) =>
        Punctuation.Trails(form)
            ? !PercentSigns.Contains(form[0])
            : Punctuation.IsAll(form) && char.GetUnicodeCategory(form[0]) == UnicodeCategory.DashPunctuation;

    /// <summary>The common words of Japanese and Chinese are mostly particles, which close a phrase.</summary>
    private static bool OpensPhrase(Sentence sentence, CommonWords words, int gap) =>
        words.MayBeFunctionWord(sentence.Words[gap])
        && !words.IsVeryCommon(sentence.Words[gap - 1])
        && !char.IsUpper(sentence.Forms[gap], 0)
        && !Characters.IsUnspaced(Characters.At(sentence.Forms[gap], 0));
}
