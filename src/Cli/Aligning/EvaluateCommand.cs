using System.CommandLine;
using MtPrep.Alignment.Links;
using MtPrep.Cli.Parsing;
using MtPrep.Core.Files;
using MtPrep.Core.Workers;

namespace MtPrep.Cli.Aligning;

internal sealed class EvaluateCommand : JobCommand
{
    private readonly Option<string> _gold;
    private readonly Option<string> _links;
    private readonly Flags<GoldOptions> _options;
    private readonly Option<string> _output;

    public EvaluateCommand()
        : base(
            "evaluate",
            "Score links against gold links: precision, recall and AER.",
            "mtprep evaluate --gold dev.gold --links links.txt"
        )
    {
        _gold = AddFile("--gold", "The gold links: a line for each pair, or NAACL 2003 .wa.", required: true);
        _links = AddFile("--links", "The links to score. Lines past the end of the gold are ignored.", required: true);
        _options = AddFlags<GoldOptions>();
        _output = AddOutput();
    }

    protected override void Run(ParseResult parsed, Work work)
    {
        GoldOptions options = _options.Read(parsed);
        var comparison = new GoldComparison(parsed.GetRequiredValue(_gold), parsed.GetRequiredValue(_links), work.Monitor);
        ErrorRate rate = comparison.Measure(options);
        static string Line(string name, double share) => FormattableString.Invariant($"{name} {100 * share:0.00}\n");
        string scores = Line("precision", rate.Precision) + Line("recall", rate.Recall) + Line("AER", rate.Aer);
        OutputFile.WriteAll(parsed.GetValue(_output), $"pairs {rate.Pairs}\n{scores}");
    }
}
