using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Runtime.InteropServices;
using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Links;
using MtPrep.Core.Files;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Records;
using MtPrep.Execution.Stages;
using MtPrep.Pipeline.Reading;

namespace MtPrep.Pipeline.Jobs;

/// <summary>Combines the links of two directions, line by line.</summary>
internal sealed partial record SymmetrizeJob : PrintingJob
{
    private static readonly Pool<Symmetrizer> Symmetrizers = new(() => new Symmetrizer());

    [Description("Links of one direction, as source-target.")]
    [FilePath]
    [Operand]
    [Required]
    public string Forward { get; init; } = "";

    [Description("Links of the other direction, also as source-target.")]
    [FilePath]
    [Operand]
    [Required]
    public string Reverse { get; init; } = "";

    [Description("How the two directions are combined.")]
    public Symmetrization Method { get; init; } = Symmetrization.GrowDiagFinalAnd;

    public void Run(Work work)
    {
        using OutputSet outputs = Begin(work);
        new BatchLoop<List<Link>>("combining", "lines", work)
            .Printing(outputs[Output], (lines, links) => lines.Append(CollectionsMarshal.AsSpan(links)).EndLine())
            .Run(CorpusReaders.SideBySide(Forward, Reverse, work.Monitor), Combine);
        outputs.Commit();
    }

    /// <summary>The two sides of the pair are a line of each direction.</summary>
    public List<Link> Combine(TextPair lines)
    {
        List<Link> forward = LinkText.Parse(lines.Source, lines.Location).All;
        List<Link> reverse = LinkText.Parse(lines.Target, lines.Location with { File = Reverse }).All;
        List<Link> combined = [];
        using Pool<Symmetrizer>.Loan symmetrizer = Symmetrizers.Borrow();
        symmetrizer.Item.Combine(forward, reverse, Method, combined);
        return combined;
    }
}
