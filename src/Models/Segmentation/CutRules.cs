using System.Globalization;
using MtPrep.Text.Sentences;
using MtPrep.Text.Tokens;

namespace MtPrep.Models.Segmentation;

/// <summary>What a reader expects of cuts in any language, whatever the corpus taught. It changes each gap's cost.</summary>
internal static class CutRules
{
    /// <summary>A gain that outweighs any cost of the model's, so text that must be cut is cut at every sentence's end.</summary>
    private const double SentenceEnd = -20;

    // These only tip the balance between gaps that the model likes about as well.
    private const double AfterComma = -0.4;
    private const double DoubtfulStop = 1;
    private const double InLongEnclosure = 0.1;
    private const double InUnspacedScript = 0.5;

    /// <summary>Small kana and marks of length or repetition, which belong to the character before them.</summary>
    private const string NeverFirst = "ぁぃぅぇぉっゃゅょァィゥェォッャュョー々";

    /// <summary>A reader would rather have a cut after a comma or the like. It makes no difference to a translator.</summary>
    public static double Preference(Sentence sentence, int gap) => Punctuation.Trails(sentence.Forms[gap - 1]) ? AfterComma : 0;

    /// <summary>Token t counts as <paramref name="sizes"/>[t] words, and gap g lies before token g.</summary>
    public static void Apply(Span<double> costs, Sentence sentence, string[]? tags, ReadOnlySpan<int> sizes, int maxWords)
    {
        if (sentence.Rules.KeepsNamesWhole)
        {
            var bonds = new Bonds(sentence, tags);
            new Names(bonds).Bind();
            new Measures(bonds).Bind();
            bonds.AddTo(costs);
        }

        var marks = new Enclosures(sentence);
        foreach ((int gap, StopKind kind) in SentenceEnds.Find(sentence, marks))
        {
            costs[gap] = kind == StopKind.SentenceEnd ? SentenceEnd : costs[gap] + DoubtfulStop;
        }

        for (int gap = 1; gap < costs.Length; gap++)
        {
            costs[gap] += PenaltyAt(sentence, marks, gap);
        }

        if (marks.Pairs.Count > 0)
        {
            PenalizeEnclosed(costs, marks.Pairs, sizes, maxWords);
        }
    }

    private static double PenaltyAt(Sentence sentence, Enclosures marks, int gap)
    {
        string before = sentence.Forms[gap - 1];
        string after = sentence.Forms[gap];
        double penalty = GapPenalties.OfSpacing(sentence, gap);
        if (penalty == GapPenalties.Unspaced && (NeedsNoSpace(before) || NeedsNoSpace(after)))
        {
            penalty = NeverFirst.Contains(after[0]) ? GapPenalties.Enclosed : InUnspacedScript;
        }

        bool strandsMark = marks.Closes(gap) || marks.Opens(gap - 1) || StartsFootnote(sentence, gap);
        bool splitsNumber = char.IsDigit(before[^1]) && (char.IsDigit(after[0]) || IsCurrencySign(after));
        return penalty + (strandsMark ? GapPenalties.StrandedMark : 0) + (splitsNumber ? GapPenalties.Enclosed : 0);
    }

    private static bool StartsFootnote(Sentence sentence, int token) =>
        sentence.Rules.UsesSplitter
        && Footnotes.MayStartWith(sentence.Forms[token][0])
        && Footnotes.LengthAt(sentence.Text, sentence.Tokens[token - 1].End) > 0;

    private static bool NeedsNoSpace(string token) => Characters.IsUnspacedOrFullWidth(Characters.At(token, 0));

    private static bool IsCurrencySign(string token) => char.GetUnicodeCategory(token[0]) == UnicodeCategory.CurrencySymbol;

    private static void PenalizeEnclosed(Span<double> costs, List<Enclosure> pairs, ReadOnlySpan<int> sizes, int maxWords)
    {
        int[] wordsBefore = Segmenter.RunningTotals(sizes);

        // Each penalty starts after the opening mark and ends after the closing one.
        double[] changes = new double[sizes.Length + 1];
        foreach ((int open, int close) in pairs)
        {
            double penalty = wordsBefore[close + 1] - wordsBefore[open] <= maxWords ? GapPenalties.Enclosed : InLongEnclosure;
            changes[open + 1] += penalty;
            changes[close + 1] -= penalty;
        }

        double current = 0;
        for (int gap = 1; gap < costs.Length; gap++)
        {
            current += changes[gap];
            costs[gap] += current;
        }
    }
}
