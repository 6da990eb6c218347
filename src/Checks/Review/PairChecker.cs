using MtPrep.Alignment.Positions;
using MtPrep.Checks.Exact;
using MtPrep.Checks.Findings;
using MtPrep.Checks.Meaning;
using MtPrep.Checks.Terms;
using MtPrep.Corpora.Records;
using MtPrep.Text.Tokens;

namespace MtPrep.Checks.Review;

/// <summary>A pair's score, which is higher for a better pair, and what is wrong with it.</summary>
internal readonly record struct Assessment(double Score, Finding[] Findings);

/// <summary>Joins all the checks of a pair. Safe to share between threads.</summary>
/// <param name="Ignored">The kinds that are neither reported nor penalised.</param>
internal sealed record PairChecker(IReadOnlySet<FindingKind> Ignored)
{
    private static readonly FindingKind[] OfMeaning = [FindingKind.Unrelated, FindingKind.Omission, FindingKind.Addition];

    /// <summary>Without it, the score of every pair's meaning is 0.</summary>
    public MeaningCheck? Meaning { get; init; }

    /// <summary>Those by which <see cref="Meaning"/> reads a pair.</summary>
    public TokenRules Tokens { get; init; } = TokenRules.Raw;

    public TermCheck? Terms { get; init; }

    public bool WantsMeaning => !OfMeaning.All(Ignored.Contains);

    /// <summary>Only the caller sees the other pairs, so it brings any <paramref name="inconsistency"/> with them.</summary>
    public Assessment Of(TextPair pair, Finding? inconsistency = null)
    {
        if (string.IsNullOrWhiteSpace(pair.Source) || string.IsNullOrWhiteSpace(pair.Target))
        {
            return Assess(meaning: 0, EmptySide(pair));
        }

        Finding[] exact = ExactChecks.Of(pair);
        Agreement agreement = AgreementOf(pair);

        // An untranslated copy has one fault, whatever follows from it. A name that rightly stays as it is has its meaning.
        bool isUntranslated = Array.Exists(exact, finding => finding.Kind == FindingKind.Untranslated);
        Finding[] meaning = isUntranslated || pair.Source == pair.Target ? [] : agreement.Findings;
        Finding[] terms = isUntranslated || Terms is null ? [] : Terms.Of(pair.Source, pair.Target);
        Finding[] findings = [.. meaning, .. exact, .. terms];
        return Assess(agreement.Score, inconsistency is null ? findings : [.. findings, inconsistency]);
    }

    /// <summary>Whatever else the other side holds is missing too, so no other check has anything to add.</summary>
    private static Finding[] EmptySide(TextPair pair) =>
        (string.IsNullOrWhiteSpace(pair.Source), string.IsNullOrWhiteSpace(pair.Target)) switch
        {
            (false, true) => [new(FindingKind.Empty, Side.Source, new Token(0, pair.Source.Length), "The target is empty.")],
            (true, false) => [new(FindingKind.Empty, Side.Target, new Token(0, pair.Target.Length), "The source is empty.")],
            _ => [],
        };

    private Agreement AgreementOf(TextPair pair) =>
        Meaning switch
        {
            null => new Agreement(0, []),
            _ when (TooLong(Side.Source, pair.Source) ?? TooLong(Side.Target, pair.Target)) is { } limit => new(0, [limit]),
            _ => Meaning.Of(pair.Source, pair.Target),
        };

    private Finding? TooLong(Side side, string text)
    {
        // A token has at least one character, so few texts need be split.
        Token[] tokens = text.Length > Lattice.MaxWords ? Sentence.Parse(text, Tokens).Tokens : [];
        string Message() => $"The meaning is not checked: {tokens.Length} tokens are over the limit of {Lattice.MaxWords}.";
        return tokens.Length > Lattice.MaxWords
            ? new Finding(FindingKind.TooLong, side, new Token(tokens[Lattice.MaxWords].Start, text.Length), Message())
            : null;
    }

    private Assessment Assess(double meaning, Finding[] findings)
    {
        Finding[] reported = Array.FindAll(findings, finding => !Ignored.Contains(finding.Kind));
        return new Assessment(PairScore.Of(meaning, reported), reported);
    }
}
