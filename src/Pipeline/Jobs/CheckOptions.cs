using System.ComponentModel;
using MtPrep.Checks.Findings;
using MtPrep.Checks.Review;
using MtPrep.Checks.Terms;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;

namespace MtPrep.Pipeline.Jobs;

/// <summary>How pairs are checked, whichever they are.</summary>
internal sealed record CheckOptions : OptionSet
{
    [Description("A TSV or CSV file of terms and the translations that they must have.")]
    [FilePath]
    public string? Glossary { get; init; }

    [Description("Kinds of finding to leave out, such as inconsistent or number.")]
    [DisplayName("KIND...")]
    [ParsedBy(typeof(FindingKinds))]
    public IReadOnlyList<string> Ignore { get; init; } = [];

    [Description("Write a page here on which a reviewer can sort and filter the pairs, with the findings marked.")]
    [FilePath(PathRole.Output)]
    public string? Html { get; init; }

    internal PairChecker NewChecker(IMonitor monitor) =>
        new(Ignore.SelectMany(FindingKinds.Parse).ToHashSet())
        {
            Terms = Glossary is null ? null : new TermCheck(Corpora.Terms.Glossary.Read(Glossary, monitor)),
        };
}
