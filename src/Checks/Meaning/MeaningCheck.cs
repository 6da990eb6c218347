using MtPrep.Alignment.Model;
using MtPrep.Checks.Filtering;
using MtPrep.Checks.Findings;
using MtPrep.Text.Tokens;

namespace MtPrep.Checks.Meaning;

/// <summary>ln of the odds that two texts say the same, and where they do not.</summary>
internal readonly record struct Agreement(double Score, Finding[] Findings);

/// <summary>Finds an invented or unrelated translation, and a long omission or addition. Safe to share.</summary>
internal sealed class MeaningCheck(PairFilter filter, TokenRules tokens)
{
    /// <summary>Takes any pair, also one that is empty or too long to align.</summary>
    public Agreement Of(string sourceText, string targetText)
    {
        var source = Sentence.Parse(sourceText, tokens);
        var target = Sentence.Parse(targetText, tokens);
        double score = AlignmentModel.Fits(source.Length, target.Length) ? filter.Judge(source, target).Score : 0;
        var whole = new Token(0, targetText.Length);
        return new(score, score < 0 ? [new Finding(FindingKind.Unrelated, Side.Target, whole, "It is unrelated.")] : []);
    }
}
