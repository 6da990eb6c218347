using System.CommandLine;
using System.ComponentModel;
using System.Runtime.InteropServices;
using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Links;
using MtPrep.Cli.Parsing;
using MtPrep.Cli.Streaming;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Formats;
using MtPrep.Pipeline.Aligning;

namespace MtPrep.Cli.Aligning;

internal sealed record SymmetrizeOptions : OptionSet
{
    [Description("How the two directions are combined.")]
    public Symmetrization Method { get; init; } = Symmetrization.GrowDiagFinalAnd;
}

internal sealed class SymmetrizeCommand : JobCommand
{
    private readonly Argument<string> _forward;
    private readonly Argument<string> _reverse;
    private readonly Flags<SymmetrizeOptions> _options;
    private readonly Option<string> _output;

    public SymmetrizeCommand()
        : base(
            "symmetrize",
            "Combine the links of two directions.",
            "mtprep symmetrize forward.txt reverse.txt --method grow-diag-final-and"
        )
    {
        _forward = AddOperand("FORWARD", "Links of one direction, as source-target.");
        _reverse = AddOperand("REVERSE", "Links of the other direction, also as source-target.");
        _options = AddFlags<SymmetrizeOptions>();
        _output = AddOutput();
    }

    protected override void Run(ParseResult parsed, Work work)
    {
        Symmetrization method = _options.Read(parsed).Method;
        string reversePath = parsed.GetRequiredValue(_reverse);
        using var reader = TwoFileReader.Open(parsed.GetRequiredValue(_forward), reversePath, work.Monitor);
        var symmetrizers = new Pool<Symmetrizer>(() => new Symmetrizer());
        new Streamer("combining", parsed.GetValue(_output), work).Run(reader, (buffer, lines) =>
        {
            List<Link> forward = LinkText.Parse(lines.Source, lines.Location).All;
            List<Link> reverse = LinkText.Parse(lines.Target, lines.Location with { File = reversePath }).All;
            List<Link> combined = [];
            using Pool<Symmetrizer>.Loan symmetrizer = symmetrizers.Borrow();
            symmetrizer.Item.Combine(forward, reverse, method, combined);
            buffer.Append(CollectionsMarshal.AsSpan(combined)).EndLine();
        });
    }
}
