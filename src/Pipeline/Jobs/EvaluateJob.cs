using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Alignment.Gold;
using MtPrep.Alignment.Links;
using MtPrep.Core.Files;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Input;

namespace MtPrep.Pipeline.Jobs;

/// <summary>Scores links against gold links.</summary>
internal sealed partial record EvaluateJob : PrintingJob
{
    [Description("The gold links: a line for each pair, or NAACL 2003 .wa.")]
    [FilePath]
    [Required]
    public string Gold { get; init; } = "";

    [Description("The links to score. Lines past the end of the gold are ignored.")]
    [FilePath]
    [Required]
    public string Links { get; init; } = "";

    public GoldOptions Notation { get; init; } = new();

    public void Run(Work work)
    {
        using OutputSet outputs = Begin(work);
        using var gold = LineReader.Open(Gold, work.Monitor);
        GoldLinks truth = GoldLinks.Read(gold);
        using var links = LineReader.Open(Links, work.Monitor);
        ErrorRate rate = GoldComparison.Measure(truth, gold.Location.File, links, Notation, work.Monitor);

        static string Line(string name, double share) => FormattableString.Invariant($"{name} {100 * share:0.00}\n");
        string scores = Line("precision", rate.Precision) + Line("recall", rate.Recall) + Line("AER", rate.Aer);
        outputs[Output].Write($"pairs {rate.Pairs}\n{scores}");
        outputs.Commit();
    }
}
