using System.ComponentModel;
using MtPrep.Checks.Findings;
using MtPrep.Checks.Review;
using MtPrep.Checks.Terms;
using MtPrep.Core.Errors;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Records;

namespace MtPrep.Pipeline.Jobs;

/// <summary>How pairs are checked, whichever they are.</summary>
internal sealed partial record CheckOptions : OptionSet
{
    [Description("Terms and the translations that they must have, as TSV, CSV, TBX or JSON Lines.")]
    [FilePath]
    public string? Glossary { get; init; }

    [Description("Kinds of finding to leave out, such as inconsistent or number.")]
    [DisplayName("KIND...")]
    [ParsedBy(typeof(FindingKinds))]
    public IReadOnlyList<string> Ignore { get; init; } = [];

    [Description("Write a page here on which a reviewer can sort and filter the pairs, with the findings marked.")]
    [FilePath(PathRole.Output)]
    public string? Html { get; init; }

    /// <summary>The languages of the <paramref name="corpus"/> also pick the glossary's columns.</summary>
    internal PairChecker NewChecker(ReadingOptions corpus, IMonitor monitor)
    {
        var checker = new PairChecker(Ignore.SelectMany(FindingKinds.Parse).ToHashSet());
        if (Glossary is null || checker.Ignored.Contains(FindingKind.Term))
        {
            return checker;
        }

        var glossary = Corpora.Terms.Glossary.Read(Glossary, monitor, corpus.SourceLanguage, corpus.TargetLanguage);
        (string term, string translation) = glossary.Terms[0];
        monitor.Note($"{Glossary}: the first term is '{Excerpt.Of(term)}', to be translated as '{Excerpt.Of(translation)}'.");
        return checker with { Terms = new TermCheck(glossary) };
    }
}
