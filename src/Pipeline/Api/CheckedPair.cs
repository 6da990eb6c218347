using MtPrep.Checks.Findings;
using MtPrep.Core.Options;
using MtPrep.Pipeline.Checking;

namespace MtPrep;

/// <summary>What a <see cref="TranslationChecker"/> says of a pair.</summary>
public sealed class CheckedPair
{
    internal CheckedPair(CheckedText pair)
    {
        (Source, Target, Line, Score) = (pair.Text.Source, pair.Text.Target, pair.Text.Location.Line, pair.Score);
        Findings = Array.ConvertAll(pair.Findings, finding => new PairFinding(finding));
    }

    /// <summary>The source text.</summary>
    public string Source { get; }

    /// <summary>Its translation.</summary>
    public string Target { get; }

    /// <summary>Its line in the file, or its place among the pairs that were given, from 1.</summary>
    public long Line { get; }

    /// <summary>Higher for a better pair.</summary>
    public double Score { get; }

    /// <summary>What is wrong with it, if anything.</summary>
    public IReadOnlyList<PairFinding> Findings { get; }
}

/// <summary>Something that is wrong with a pair, and where.</summary>
public sealed class PairFinding
{
    internal PairFinding(Finding finding)
    {
        Kind = InvariantText.Of(finding.Kind);
        IsInSource = finding.Side == Side.Source;
        Range = finding.Range.Start..finding.Range.End;
        Message = finding.Message;
    }

    /// <summary>As <c>mtprep check</c> names it, such as <c>number</c> or <c>term</c>.</summary>
    public string Kind { get; }

    /// <summary>Whether <see cref="Range"/> is in the source, and not in the target.</summary>
    public bool IsInSource { get; }

    /// <summary>The characters that it is about. It may be empty.</summary>
    public Range Range { get; }

    /// <summary>A sentence for a reviewer.</summary>
    public string Message { get; }
}
